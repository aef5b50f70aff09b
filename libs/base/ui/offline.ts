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
    const keep = () => void (value !== undefined && readKept('wanted') && store(PREFIX + name, value));
    keep();
    addEventListener(KEEPING, keep);
    return () => removeEventListener(KEEPING, keep);
  }, [name, value]);
}

/** Makes a page work offline. It shows the kept answer at once, and the fresh one when that comes. Start a name with `own.` for what must go at sign-out. */
export function useKeptOffline<T>(name: string, query: UseQueryResult<T, ApiError>): UseQueryResult<T, ApiError> {
  const { data, error } = query;
  const refused = error !== null && error.status >= 400 && error.status < 500 && error.status !== 429;
  useEffect(() => {
    if (refused) localStorage.removeItem(PREFIX + name);
    if (data === undefined || refused) return;
    store(WANTED, true);
    store(PREFIX + name, data);
    dispatchEvent(new Event(KEEPING));
    navigator.serviceWorker?.register('/service-worker.js').catch(() => undefined);
  }, [name, data, refused]);
  const known = refused ? undefined : (data ?? readKept<T>(name));
  return known === undefined ? query : ({ ...query, data: known, error: null } as UseQueryResult<T, ApiError>);
}
