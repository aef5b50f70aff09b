import { useQuery } from '@tanstack/react-query';
import type { Schemas } from '@chancery/api-client';
import { Arms, formatDay, useDates, useSession } from '@chancery/ui';
import './card.css';

type Props = { card: Schemas['Card'] };

// Past this length, the lighter error correction keeps the modules large enough to print.
const LONG_CODE = 700;

export function CardCode({ code }: { code: string }) {
  const { data: svg } = useQuery({
    queryKey: ['qr', code],
    queryFn: async () =>
      (await import('qrcode')).toString(code, {
        type: 'svg',
        margin: 3,
        errorCorrectionLevel: code.length > LONG_CODE ? 'L' : 'M',
      }),
  });
  return svg ? (
    <img
      className="card-code"
      alt="The signed code for a marshal to scan"
      src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
    />
  ) : (
    <div aria-busy />
  );
}

/** The kingdom's field, with its arms and the member's name and standing. */
export function CardHead({ card }: Props) {
  const today = useDates().firstDay(new Date().toISOString());
  const { in_good_standing, membership_number: number, membership_expires_on: lastDay, membership_verified } = card;
  const membership =
    lastDay &&
    `${lastDay < today ? 'Membership ended' : 'Member through'} ${formatDay(lastDay)}${membership_verified ? '' : ', not verified'}`;
  return (
    <div className="card-head">
      <Arms size={56} />
      <div>
        <div className="card-kingdom">{useSession().site.kingdom_name}</div>
        <div className="card-name">{card.sca_name}</div>
        <div>{card.branch_name}</div>
      </div>
      {card.photo_url && <img className="card-photo" src={card.photo_url} alt={`Photo of ${card.sca_name}`} />}
      <div className="card-standing">
        <b>{in_good_standing ? '✓ In good standing' : '✕ Not in good standing'}</b>
        <span>{[membership, number && `No. ${number}`].filter(Boolean).join(' · ')}</span>
      </div>
    </div>
  );
}

export function CardLines({ card }: Props) {
  if (!card.authorizations.length) return <p className="card-note">No current authorizations.</p>;
  return (
    <table className="card-lines">
      <thead>
        <tr>
          <th scope="col">Authorized for</th>
          <th scope="col">Last day</th>
        </tr>
      </thead>
      <tbody>
        {card.authorizations.map(({ activity, expires_on }) => (
          <tr key={activity}>
            <th scope="row">{activity}</th>
            <td>{expires_on ? formatDay(expires_on) : 'No end'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** On paper its two sides lie side by side, each the size of a bank card, to be cut out and folded. */
export function CardFace({ card }: Props) {
  const dates = useDates();
  const check = card.background_check_expires_on;
  const code = card.code ?? card.gate_code;
  return (
    <div className="card">
      <div className="card-front">
        <CardHead card={card} />
        <CardLines card={card} />
      </div>
      <div className="card-back">
        {code ? (
          <CardCode code={code} />
        ) : (
          <p className="card-note">An account has a signed code while it is in good standing.</p>
        )}
        <div className="card-note">
          {check && <div>Background check through {formatDay(check)}.</div>}
          {card.may_authorize.length > 0 && <div>May authorize: {card.may_authorize.join(', ')}.</div>}
          <div>As of {dates.moment(card.issued_at)}.</div>
        </div>
      </div>
    </div>
  );
}
