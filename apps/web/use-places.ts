import { useEffect } from 'react';
import { useLocation } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { readKept, useKeptCopy } from '@chancery/ui';

export type Places = ReturnType<typeof usePlaces>;

/** The navigation for this reader, and the item that the open page belongs to. */
export function usePlaces() {
  const { pathname } = useLocation();
  const { data, error, refetch } = useApi('/places');
  useKeptCopy('own.places', data);
  // Access can change at any instant, so each move asks again.
  useEffect(() => void refetch({ cancelRefetch: false }), [pathname, refetch]);
  const unreachable = error?.status === 0;
  const places = data ?? (unreachable ? readKept<Schemas['Place'][]>('own.places') : undefined) ?? [];
  const [current] = places
    .flatMap((place) =>
      place.items.flatMap((item) => [item.path, ...item.active_paths].map((prefix) => ({ place, item, prefix }))),
    )
    .filter(({ prefix }) => pathname === prefix || pathname.startsWith(`${prefix}/`))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return { places, place: current?.place, item: current?.item, unreachable };
}
