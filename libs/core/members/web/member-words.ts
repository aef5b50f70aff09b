import type { Schemas } from '@chancery/api-client';
import { formatDay, monthName } from '@chancery/ui';

export type Member = Schemas['MemberDetail'];
export type MemberProps = { member: Member };

export const joined = (parts: unknown[], separator = ' ') => parts.filter(Boolean).join(separator);

export const legalName = (member: Member) => joined([member.first_name, member.middle_name, member.last_name]);

export const born = ({ birth_month, birth_year }: Member) =>
  joined([birth_month && monthName(birth_month), birth_year]);

export function extraFacts(fields: Schemas['ExtraFieldValue'][]): Record<string, string | null> {
  const shown = ({ type, value }: Schemas['ExtraFieldValue']) => {
    if (value === null) return null;
    if (typeof value === 'object') return JSON.stringify(value, null, 1);
    if (typeof value === 'boolean') return value ? 'Yes' : 'No';
    return type === 'date' ? formatDay(String(value)) : String(value);
  };
  return Object.fromEntries(fields.map((field) => [field.label, shown(field)]));
}
