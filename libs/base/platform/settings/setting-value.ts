import { parse as parseYaml } from 'yaml';
import { invalidField, unsafeContent } from '@chancery/basics';
import type { SettingDefinition, SettingType } from '../modules/setting-definition';

const MOST_CHARACTERS = 50_000;
const SWITCH: Record<string, boolean> = { yes: true, true: true, no: false, false: false };

const READERS: Record<SettingType, [expected: string, read: (value: unknown) => unknown]> = {
  string: ['text', (value) => (['string', 'number'].includes(typeof value) ? String(value) : undefined)],
  boolean: ['yes or no', (value) => (isScalar(value) ? SWITCH[String(value).trim().toLowerCase()] : undefined)],
  integer: [
    'a whole number',
    (value) => (isScalar(value) && /^-?\d{1,9}$/.test(`${value}`.trim()) ? +`${value}` : undefined),
  ],
  json: ['valid JSON', (value) => (typeof value === 'string' ? JSON.parse(value) : value)],
  yaml: ['valid YAML', (value) => (typeof value === 'string' ? parseYaml(value, { logLevel: 'error' }) : value)],
};

const isScalar = (value: unknown) => typeof value !== 'object';

/** Reads a value as its setting's type. JSON and YAML may come as text or already parsed. */
export function readSettingValue(setting: Pick<SettingDefinition, 'name' | 'type' | 'check'>, given: unknown): unknown {
  const [expected, read] = READERS[setting.type];
  if (JSON.stringify(given ?? '').length > MOST_CHARACTERS) {
    throw invalidField('value', `${setting.name} may be at most ${MOST_CHARACTERS} characters.`);
  }
  let value: unknown;
  try {
    value = read(given);
  } catch (error) {
    throw invalidField('value', `${setting.name} must be ${expected}: ${(error as Error).message.split('\n')[0]}`);
  }
  const fault =
    value === undefined || typeof value === 'function'
      ? `must be ${expected}`
      : (unsafeContent(value) ?? setting.check?.(value));
  if (fault) throw invalidField('value', `${setting.name} ${fault}.`);
  return value;
}
