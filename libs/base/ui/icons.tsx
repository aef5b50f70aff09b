import { IconPoint } from '@tabler/icons-react';
import { createContext, use } from 'react';
import type { WebManifest } from './manifest';

export const IconsContext = createContext<NonNullable<WebManifest['icons']>>({});

/** An icon by the name that a server's manifest gave it. */
export function NamedIcon({ name, size = 20 }: { name: string; size?: number }) {
  const Icon = use(IconsContext)[name] ?? IconPoint;
  return <Icon size={size} stroke={1.6} aria-hidden />;
}
