import { ageOf, ADULT_AGE, EXTRA_FIELD_SETTINGS, KMP_STATUSES, Member } from '@chancery/members/api';
import { Setting, sql } from '@chancery/platform';
import type { Move } from '../moving/move';
import { publicIds } from '../moving/repairs';
import type { Row } from '../moving/row';

const TEXTS = [
  'title',
  'pronouns',
  'pronunciation',
  'middle_name',
  'street_address',
  'city',
  'state',
  'zip',
  'phone_number',
];
const SERVED_TEXTS = ['first_name', 'last_name', 'membership_number'];
const BCRYPT = /^\$2[aby]\$\d\d\$[./\w]{53}$/;
const VERIFIED = ['verified', '< 18 member verified', 'verified < 18'];
const WITHOUT_CONSENT = ['unverified minor', '< 18 member verified'];

function within(row: Row, column: string, least: number, most: number): number | null {
  const value = row.int(column);
  return value === null || (value >= least && value <= most)
    ? value
    : row.repaired(`${column} was impossible, and is now empty`, null);
}

/** KMP's one status is three facts here: the account, the verification and a guardian's consent. */
function standingOf(move: Move, row: Row): Partial<Member> {
  const birth = { birth_month: within(row, 'birth_month', 1, 12), birth_year: within(row, 'birth_year', 1900, 8000) };
  const status =
    KMP_STATUSES.find((one) => one === row.word('status')) ??
    row.repaired('had an unknown status, and is now inactive', 'deactivated');
  const age = ageOf(birth, move.calendar);
  const [minor, wasMinor] = [age !== null && age < ADULT_AGE, /minor|18/.test(status)];
  const since = row.instant('verified_date') ?? row.instant('created') ?? move.now;
  const verified = VERIFIED.includes(status) || (status === 'deactivated' && row.instant('verified_date') !== null);

  let account: Member['account_status'] = status === 'deactivated' ? 'inactive' : 'active';
  if (wasMinor && age === null && WITHOUT_CONSENT.includes(status))
    account = row.repaired(
      'was a minor without consent or a date of birth, and cannot sign in until reviewed',
      'unverified',
    );
  else if (wasMinor && age !== null && !minor)
    account = row.repaired('has turned 18, and waits for review as aged up', 'aged_up');
  if (minor && !wasMinor && account === 'active')
    row.repaired('is under 18 with an adult’s status, which is taken as consent');
  const deleted = row.instant('deleted');
  return {
    ...birth,
    account_status: deleted ? 'deleted' : account,
    status_before_deletion: deleted && account,
    deleted,
    is_minor_account: minor,
    guardian_consented_at: minor && status !== 'deactivated' && !WITHOUT_CONSENT.includes(status) ? since : null,
    membership_verified_at: verified ? since : null,
    membership_verified_by: verified ? row.ref('verified_by', 'members') : null,
  };
}

/** KMP's forms store every value as text. */
function extraFieldsOf(row: Row, types: Map<string, string>): Member['additional_info'] {
  const given = row.json('additional_info');
  const typed = ([key, value]: [string, unknown]) => {
    if (types.get(key)?.startsWith('bool'))
      return [key, ['1', 'true', 'yes', 'on'].includes(String(value).toLowerCase())];
    return [key, types.get(key) === 'number' && Number.isFinite(Number(value)) ? Number(value) : value];
  };
  return Object.fromEntries(
    Object.entries(typeof given === 'object' ? (given ?? {}) : {})
      .filter(([, value]) => value !== '' && value !== null)
      .map(typed),
  );
}

/** `administrator` is the first administrator, if they are one of KMP's members. They keep their password and can still sign in. */
export async function bringMembers(move: Move, administrator?: Member): Promise<void> {
  const { tx } = move;
  const { prefix } = EXTRA_FIELD_SETTINGS;
  const fields = await tx.findAll(Setting, sql`starts_with(name, ${prefix})`);
  const types = new Map(fields.map(({ name, value }) => [name.slice(prefix.length), String(value).split('|')[0]!]));
  const [addresses, publicIdOf] = [new Set<string>(), publicIds()];
  const guardians: [number, number][] = [];

  function addressOf(row: Row, id: number): string {
    const address = row.text('email_address');
    if (!address || addresses.has(address.toLowerCase()))
      return row.repaired('had no e-mail address of its own, and has one at .invalid', `member-${id}@kmp.invalid`);
    addresses.add(address.toLowerCase());
    return address;
  }

  const read = move.keepingIds('members', (row, id) => {
    const member: Partial<Member> = {
      ...Object.fromEntries(TEXTS.map((column) => [column, row.text(column)])),
      ...Object.fromEntries(SERVED_TEXTS.map((column) => [column, row.served(column)])),
      ...standingOf(move, row),
      ...row.stamps(),
      id,
      public_id: publicIdOf(row),
      sca_name: row.text('sca_name') ?? row.repaired('had no SCA name, and is named by its id', `Member ${id}`),
      email_address: addressOf(row, id),
      branch_id: row.ref('branch_id', 'branches'),
      membership_expires_on: row.day('membership_expires_on'),
      background_check_expires_on: row.day('background_check_expires_on'),
      additional_info: extraFieldsOf(row, types),
      last_active_at: row.instant('last_login'),
    };
    const guardian = row.ref('parent_id', 'members');
    if (guardian && guardian !== id && member.is_minor_account) guardians.push([id, guardian]);
    else if (guardian) row.repaired('is not a minor, and no longer has a guardian');
    const password = row.text('password');
    if (password && !BCRYPT.test(password)) row.repaired('had an MD5 password, and needs a reset');
    if (id === administrator?.id) row.repaired('is the first administrator, who keeps the password chosen at set-up');
    return { member, password_hash: password && BCRYPT.test(password) ? password : null };
  });

  await move.take('members', read, async (taken) => {
    const records = taken.map(({ record }) => record);
    const own = records.find(({ member }) => member.id === administrator?.id)?.member;
    await move.insert(
      Member,
      records.map(({ member }) => member).filter((member) => member !== own),
    );
    if (own) {
      const consent = own.is_minor_account ? move.now : null;
      await tx.update(
        Member,
        administrator!,
        {
          ...own,
          account_status: 'active',
          deleted: null,
          status_before_deletion: null,
          guardian_consented_at: consent,
          last_active_at: move.now,
        },
        false,
      );
    }
    const passwords = records
      .filter(({ password_hash }) => password_hash)
      .map(({ member, password_hash }) => [member.id, password_hash]);
    await tx.rows(sql`INSERT INTO credentials (member_id, password_hash) SELECT (pair ->> 0)::int, pair ->> 1
      FROM jsonb_array_elements(${JSON.stringify(passwords)}::jsonb) pair ON CONFLICT DO NOTHING`);
  });
  await move.link('members', 'guardian_id', guardians);
}
