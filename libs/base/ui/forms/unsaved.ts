import { createContext, use, useEffect, useState } from 'react';

// Every way of losing a form asks here first: Escape, Back, a link, closing the tab, and a sign-in that has ended.
const unsaved = new Map<symbol, object | null>();

/** Marks the dialog that a form is in. */
export const FormScope = createContext<object | null>(null);

/** Whether any form, or any within this scope, holds something that was typed and not sent. */
export const hasUnsaved = (scope?: object): boolean => [...unsaved.values()].some((one) => !scope || one === scope);

/** For any input outside a `Form` too. Call what it returns before leaving on purpose. */
export function useUnsaved(dirty: boolean): () => void {
  const scope = use(FormScope);
  const [key] = useState(() => Symbol());
  useEffect(() => {
    if (!dirty) return undefined;
    unsaved.set(key, scope);
    return () => void unsaved.delete(key);
  }, [dirty, key, scope]);
  return () => void unsaved.delete(key);
}
