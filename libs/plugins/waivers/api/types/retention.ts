import { addDays, addMonths, type Day, invalidField } from '@chancery/platform';

export const RETENTION_ANCHORS = ['gathering_end_date', 'upload_date', 'permanent'] as const;
const MOST = { years: 200, months: 2400, days: 73_000 };
type Unit = keyof typeof MOST;

export interface RetentionPolicy {
  anchor: (typeof RETENTION_ANCHORS)[number];
  duration?: Partial<Record<Unit, number>>;
}

const fault = (what: string) =>
  invalidField('retention_policy', `${what} An example: {"anchor":"gathering_end_date","duration":{"years":7}}.`);
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function decoded(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}

/** KMP's JSON, as an object or as text. Its units may also stand at the top level. */
export function readRetention(given: unknown): RetentionPolicy {
  const policy = decoded(given);
  if (!isObject(policy)) throw fault('Give an object with an anchor and a duration.');
  const { anchor: named, duration: nested, ...atTop } = policy;
  const anchor = RETENTION_ANCHORS.find((one) => one === named);
  if (!anchor) throw fault(`The anchor must be one of: ${RETENTION_ANCHORS.join(', ')}.`);
  if (anchor === 'permanent') return { anchor };
  const duration: RetentionPolicy['duration'] = {};
  for (const [unit, value] of [...Object.entries(atTop), ...Object.entries(isObject(nested) ? nested : {})]) {
    // A misspelt unit would have papers destroyed too soon.
    if (!Object.hasOwn(MOST, unit)) throw fault('A duration has only years, months and days.');
    const [most, amount] = [MOST[unit as Unit], Number(value)];
    if (typeof (value ?? 0) === 'object' || !/^\d*$/.test(String(value ?? '')) || amount > most)
      throw fault(`The ${unit} must be a whole number from 0 to ${most}.`);
    if (amount && (duration[unit as Unit] ?? amount) !== amount) throw fault(`The ${unit} are given twice.`);
    if (amount) duration[unit as Unit] = amount;
  }
  if (!Object.keys(duration).length) throw fault('Say for how long they are kept, or keep them permanently.');
  return { anchor, duration };
}

/** The last day on which an upload must be kept, or null for ever. */
export function retentionDate({ anchor, duration }: RetentionPolicy, lastDay: Day, uploadedOn: Day): Day | null {
  if (anchor === 'permanent') return null;
  const { years = 0, months = 0, days = 0 } = duration ?? {};
  return addDays(addMonths(anchor === 'upload_date' ? uploadedOn : lastDay, 12 * years + months), days);
}
