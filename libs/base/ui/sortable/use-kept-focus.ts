import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useRef } from 'react';

/**
 * A control that is moved to another list is made anew, and focus falls to the page. Give the returned function a
 * selector for it, and it takes focus back after each render, until the reader points elsewhere.
 */
export function useKeptFocus(): (selector: string) => void {
  const kept = useRef<string>(undefined);
  useWindowEvent('pointerdown', () => (kept.current = undefined));
  useEffect(() => {
    if (kept.current && document.activeElement === document.body)
      document.querySelector<HTMLElement>(kept.current)?.focus();
  });
  return (selector) => void (kept.current = selector);
}
