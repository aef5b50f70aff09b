import { IconChevronDown } from '@tabler/icons-react';
import { Link } from 'react-router-dom';
import type { Schemas } from '@chancery/api-client';
import { Count, NamedIcon } from '@chancery/ui';
import type { Places } from './use-places';

type Props = Pick<Places, 'place' | 'item'> & { onChoose(): void };

function PlaceLinks({
  of: { label, icon, path, badge, items },
  place,
  item,
  onChoose,
}: Props & { of: Schemas['Place'] }) {
  const here = place?.label === label;
  const name = (
    <>
      <NamedIcon name={icon} />
      <span>{label}</span>
      <Count of={badge} />
    </>
  );
  if (path) {
    return (
      <Link to={path} className="place" aria-current={here ? 'page' : undefined} onClick={onChoose}>
        {name}
      </Link>
    );
  }
  return (
    <details name="place" open={here}>
      <summary className="place">
        {name}
        <IconChevronDown size={16} className="chevron" aria-hidden />
      </summary>
      {items.map((one) => (
        <Link
          key={one.path}
          to={one.path}
          className="place-page"
          aria-current={one === item ? 'page' : undefined}
          onClick={onChoose}
        >
          <span>{one.label}</span>
          <Count of={one.badge} />
        </Link>
      ))}
    </details>
  );
}

/** A few places. One that has several pages opens to show them. */
export function Navigation({ places, ...props }: Props & Pick<Places, 'places'>) {
  return (
    <nav aria-label="Pages" className="places">
      {places.map((place) => (
        <PlaceLinks key={place.label} of={place} {...props} />
      ))}
    </nav>
  );
}
