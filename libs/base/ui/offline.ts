// Pages that work without signal keep what they last read in this browser. Nothing is kept until one is opened.
import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { ApiError } from '@chancery/api-client';

const PREFIX = 'chancery.kept.';
const WANTED = `${PREFIX}wanted`;
const KEEPING = 'chancery:keeping';

// Storage can be full or forbidden. The page then works online only.
function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    return;
  }
}

export const keep = (name: string, value: unknown): void => store(PREFIX + name, value);

export function readKept<T>(name: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(PREFIX + name) ?? 'null') as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function forgetKept(prefix = ''): void {
  for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX + prefix)) localStorage.removeItem(key);
}

/** Keeps something that the shell needs, once any page has asked to work offline. */
export function useKeptCopy(name: string, value: unknown): void {
  useEffect(() => {
    const copy = () => void (value !== undefined && readKept('wanted') && keep(name, value));
    copy();
    addEventListener(KEEPING, copy);
    return () => removeEventListener(KEEPING, copy);
  }, [name, value]);
}

/** Has the browser keep the app's files and what its shell needs, so that it opens without signal. */
export async function keepForOffline(): Promise<void> {
  store(WANTED, true);
  dispatchEvent(new Event(KEEPING));
  await navigator.serviceWorker?.register('/service-worker.js').catch(() => undefined);
}

/** Makes a page work offline. It shows the kept answer at once, and the fresh one when that comes. Start a name with `own.` for what must go at sign-out. */
export function useKeptOffline<T>(name: string, query: UseQueryResult<T, ApiError>): UseQueryResult<T, ApiError> {
  const { data, error } = query;
  const refused = error !== null && error.status >= 400 && error.status < 500 && error.status !== 429;
  useEffect(() => {
    if (refused) localStorage.removeItem(PREFIX + name);
    if (data === undefined || refused) return;
    store(PREFIX + name, data);
    void keepForOffline();
  }, [name, data, refused]);
  const known = refused ? undefined : (data ?? readKept<T>(name));
  return known === undefined ? query : ({ ...query, data: known, error: null } as UseQueryResult<T, ApiError>);
}
