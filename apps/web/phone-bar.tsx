import { IconMenu2, IconSearch, IconX } from '@tabler/icons-react';
import { Link } from 'react-router-dom';
import { Count, NamedIcon } from '@chancery/ui';
import type { Places } from './use-places';

const MOST_LINKS = 3;

interface Props extends Pick<Places, 'places' | 'item'> {
  menu: { opened: boolean; toggle(): void; close(): void };
  find(): void;
}

/** What a thumb reaches for most, along the foot of a phone. */
export function PhoneBar({ places, item, menu, find }: Props) {
  const links = places.flatMap(({ items }) => items.filter(({ bar_label }) => bar_label)).slice(0, MOST_LINKS);
  return (
    <nav aria-label="Quick links" className="phone-bar no-print">
      {links.map((link) => (
        <Link
          key={link.path}
          to={link.path}
          aria-current={link === item && !menu.opened ? 'page' : undefined}
          onClick={menu.close}
        >
          <NamedIcon name={link.icon} size={24} />
          {link.bar_label}
          <Count of={link.badge} />
        </Link>
      ))}
      <button type="button" onClick={find}>
        <IconSearch size={24} stroke={1.6} aria-hidden />
        Find
      </button>
      <button type="button" aria-expanded={menu.opened} aria-controls="menu" onClick={menu.toggle}>
        {menu.opened ? <IconX size={24} stroke={1.6} aria-hidden /> : <IconMenu2 size={24} stroke={1.6} aria-hidden />}
        Menu
      </button>
    </nav>
  );
}
