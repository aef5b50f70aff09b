import { stringify } from 'yaml';
import type { Setting } from '@chancery/platform';

/** A value as a person would type it. */
export function asText({ type, value }: Pick<Setting, 'type' | 'value'>): string {
  if (type === 'yaml') return stringify(value, { lineWidth: 0 });
  if (type === 'json') return JSON.stringify(value, null, 2);
  return type === 'boolean' ? (value ? 'yes' : 'no') : String(value ?? '');
}
