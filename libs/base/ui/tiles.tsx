import { Link } from 'react-router-dom';
import { NamedIcon } from './icons';
import { Count } from './status';

export interface Tile {
  label: string;
  about?: string | null;
  path: string;
  icon: string;
  badge?: number;
}

/** Large ways in. `brief` ones sit two abreast on a phone, without their second line. */
export function Tiles({ tiles, label, brief }: { tiles: readonly Tile[]; label: string; brief?: boolean }) {
  if (!tiles.length) return null;
  return (
    <ul className="tiles no-print" aria-label={label} data-brief={brief || undefined}>
      {tiles.map(({ label: name, about, path, icon, badge = 0 }) => (
        <li key={path}>
          <Link to={path} className="sheet tile">
            <span className="charge">
              <NamedIcon name={icon} />
            </span>
            <span>
              <b>{name}</b> <Count of={badge} />
              {about && <small>{about}</small>}
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
