import { useSearchParams } from 'react-router-dom';

/** A page's choices, kept in the URL's query. Setting one to null removes it. */
export function useUrlState<K extends string>() {
  const [search, setSearch] = useSearchParams();
  const values = Object.fromEntries(search) as Partial<Record<K, string>>;
  const set = (changes: Partial<Record<K, string | number | null>>) => {
    const next = new URLSearchParams(search);
    for (const [name, value] of Object.entries(changes)) {
      if (value === null || value === '') next.delete(name);
      else next.set(name, String(value));
    }
    setSearch(next, { replace: true, preventScrollReset: true });
  };
  return [values, set] as const;
}
