import { isDeepStrictEqual } from 'node:util';
import { formatDay, pick, spacedName } from '@chancery/platform';
import type { Member } from '../member';

export type Side = 'survivor' | 'duplicate';

interface Choice {
  label: string;
  /** Columns that only make sense together. The first says whether a side has a value. */
  columns: (keyof Member)[];
  words?(member: Member): unknown[];
  /** Where the better of two values is known, it is the usual choice. */
  merit?(member: Member): string;
}

const single = (label: string, column: keyof Member): Choice => ({ label, columns: [column] });

const CHOICES: Record<string, Choice> = {
  sca_name: single('SCA name', 'sca_name'),
  title: single('Title', 'title'),
  pronouns: single('Pronouns', 'pronouns'),
  pronunciation: single('Pronunciation', 'pronunciation'),
  legal_name: { label: 'Legal name', columns: ['first_name', 'middle_name', 'last_name'] },
  email_address: single('E-mail', 'email_address'),
  shared_address: single('Family’s address', 'shared_address'),
  phone_number: single('Phone', 'phone_number'),
  address: { label: 'Address', columns: ['street_address', 'city', 'state', 'zip'] },
  birth: { label: 'Born', columns: ['birth_month', 'birth_year'] },
  branch_id: single('Home branch', 'branch_id'),
  membership: {
    label: 'Membership',
    columns: ['membership_number', 'membership_expires_on', 'membership_verified_at', 'membership_verified_by'],
    words: ({ membership_number, membership_expires_on: end, membership_verified_at: verified }) => [
      membership_number,
      end && `until ${formatDay(end)}`,
      verified && '(verified)',
    ],
    merit: ({ membership_verified_at, membership_expires_on }) =>
      `${Number(!!membership_verified_at)}${membership_expires_on ?? ''}`,
  },
  background_check: {
    ...single('Background check ends', 'background_check_expires_on'),
    words: ({ background_check_expires_on: end }) => [end && formatDay(end)],
    merit: ({ background_check_expires_on }) => background_check_expires_on ?? '',
  },
  guardian: { label: 'Guardian', columns: ['guardian_id', 'guardian_consented_at'] },
};

export interface MergedField {
  field: string;
  label: string;
  survivor: string | null;
  duplicate: string | null;
  taken: Side;
}

/** The fields that differ, and the survivor's changes. An empty field is filled from the duplicate, unless `take` says otherwise. */
export function mergeFields(
  survivor: Member,
  duplicate: Member,
  take: Record<string, unknown>,
  inWords: Record<string, (member: Member) => unknown[]>,
) {
  const changes: Partial<Member> = {};
  const fields: MergedField[] = [];
  function choose(field: string, label: string, text: (member: Member) => unknown[], better = false): Side {
    const [ours = null, theirs = null] = [survivor, duplicate].map(
      (member) =>
        text(member)
          .filter((part) => (part ?? '') !== '')
          .join(' ') || null,
    );
    const usual = theirs && (!ours || better) ? 'duplicate' : 'survivor';
    const taken = (take[field] as Side | undefined) ?? usual;
    fields.push({ field, label, survivor: ours, duplicate: theirs, taken });
    return taken;
  }

  for (const [field, { label, columns, merit, words = inWords[field] }] of Object.entries(CHOICES)) {
    if (isDeepStrictEqual(pick(survivor, columns), pick(duplicate, columns))) continue;
    const text = words ?? ((member: Member) => columns.map((column) => member[column]));
    if (choose(field, label, text, merit && merit(duplicate) > merit(survivor)) === 'duplicate')
      Object.assign(changes, pick(duplicate, columns));
  }
  for (const [key, value] of Object.entries(duplicate.additional_info)) {
    if (isDeepStrictEqual(value, survivor.additional_info[key])) continue;
    const text = ({ additional_info: { [key]: own } }: Member) => [typeof own === 'object' ? JSON.stringify(own) : own];
    if (choose(`additional_info.${key}`, spacedName(key), text) === 'duplicate')
      changes.additional_info = { ...survivor.additional_info, ...changes.additional_info, [key]: value };
  }
  return { fields, changes };
}
