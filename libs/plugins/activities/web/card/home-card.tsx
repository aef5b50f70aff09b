import { IconQrcode } from '@tabler/icons-react';
import { Link } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { type SlotProps, Tiles } from '@chancery/ui';
import { CardHead, CardLines } from './card-face';

/** The reader's card, and each of their children's one tap away. */
export default function HomeCard({ record: { public_id, wards = [] } }: SlotProps<'home.lead'>) {
  const { data: card, isPending } = useApi('/activities/cards/{id}', { path: { id: public_id } });
  const children = wards.map((child) => ({
    label: `${child.sca_name}’s card`,
    path: `/activities/card/${child.public_id}`,
    icon: 'card',
  }));
  if (!card) return isPending && <div className="card card-awaited" aria-busy />;
  return (
    <>
      <section className="card" aria-label="My card">
        <CardHead card={card} />
        <CardLines card={card} />
        <Link to="/activities/card" className="card-open">
          <IconQrcode size={22} stroke={1.6} aria-hidden /> Show my card
        </Link>
      </section>
      <Tiles label="My children’s cards" tiles={children} />
    </>
  );
}
