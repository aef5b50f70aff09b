import { randomUUID } from 'node:crypto';
import { addDays, conflict, inUtc, pick, refusal, sql, type Transaction } from '@chancery/platform';
import { Gathering, GatheringAbilities, GatheringType, Offering, ScheduleItem, StaffMember } from './gathering';
import { daysBetween, gatheringDates, isTimed, readClock, shifted, shiftedItem } from './gathering-clock';
import type { GatheringClone, GatheringRepeat } from './gathering-shapes';
import { repeatDays } from './series';

const CLONED = ['branch_id', 'gathering_type_id', 'location', 'description', 'public_page_enabled'] as const;
const REPEATED = [...CLONED, 'name', 'latitude', 'longitude', 'website_url', 'preregister_url'] as const;
const STAFF = [
  'member_id',
  'sca_name',
  'role',
  'is_steward',
  'show_on_public_page',
  'email',
  'phone',
  'contact_notes',
  'position',
] as const;

export async function cloneGathering(tx: Transaction, original: Gathering, input: GatheringClone): Promise<Gathering> {
  const type = (await tx.find(GatheringType, { id: original.gathering_type_id }, { withDeleted: true }))!;
  if (!type.clonable)
    throw refusal('NOT_CLONABLE', `A gathering of the type ${type.name} cannot be cloned. Add a new one instead.`);

  const { timezone } = original;
  const asked = readClock(input.start_date, timezone, 'start_date');
  const keepsTimes = !isTimed(asked) && !(input.end_date && !isTimed(input.end_date));
  const on = (value: string) => shifted(value, daysBetween(original.start_date, asked), timezone);
  const start = keepsTimes ? on(original.start_date) : asked;
  const end = input.end_date ?? (keepsTimes ? on(original.end_date) : asLongAs(original, start));
  const clone = await tx.insert(
    Gathering,
    { ...pick(original, CLONED), name: input.name, ...gatheringDates(start, end, timezone) },
    { action: 'cloned' },
  );
  await copyParts(tx, original, [clone], input);
  return clone;
}

/** The end of a copy that starts at another time, counted on the clock. */
function asLongAs({ start_date, end_date, timezone }: Gathering, start: string): string {
  const end = inUtc(start).plus(inUtc(end_date).diff(inUtc(start_date)));
  return shifted(end.toISO()!.slice(0, 16), 0, timezone);
}

/** Each date is a gathering of its own. A day is passed over if the series has or had a date within three days, which may be it, moved. */
export async function repeatGathering(tx: Transaction, original: Gathering, repeat: GatheringRepeat): Promise<void> {
  const series = original.series ?? randomUUID();
  await tx.takeTurn(`series ${series}`);
  const taken = await tx.column<string>(sql`SELECT first_day FROM gatherings WHERE series = ${series}`);
  const days = repeatDays(original.first_day, repeat).filter(
    (day) => !taken.some((other) => Math.abs(daysBetween(day, other)) <= 3),
  );
  if (!days.length) throw conflict('WRONG_STATE', 'It repeats on all those days already.');

  const { first_day, timezone, preregister_closes_on: closes } = original;
  const published = original.published_on && tx.actor.can(GatheringAbilities.publish, original.branch_id);
  const copies = days.map((day) => {
    const on = (value: string) => shifted(value, daysBetween(first_day, day), timezone);
    return {
      ...pick(original, REPEATED),
      ...gatheringDates(on(original.start_date), on(original.end_date), timezone),
      ...(published && { published_on: tx.now, published_by: tx.actor.memberId }),
      preregister_closes_on: closes && addDays(closes, daysBetween(first_day, day)),
      series,
    };
  });
  await tx.update(Gathering, original, { series }, false);
  await copyParts(tx, original, await tx.insertAll(Gathering, copies, { action: 'repeated' }), {});
}

async function copyParts(
  tx: Transaction,
  original: Gathering,
  copies: Gathering[],
  { copy_activities = true, copy_schedule = true, copy_staff = true }: Partial<GatheringClone>,
): Promise<void> {
  const of = { gathering_id: original.id };
  const forEach = <T, U>(rows: T[], copy: (row: T, to: Gathering) => U) =>
    copies.flatMap((to) => rows.map((row) => ({ ...copy(row, to), gathering_id: to.id })));

  const offerings = (await tx.findAll(Offering, of)).filter((one) => copy_activities || one.not_removable);
  await tx.insertAll(
    Offering,
    forEach(offerings, (one) =>
      pick(one, ['gathering_activity_id', 'position', 'not_removable', 'custom_description']),
    ),
    false,
  );

  const items = forEach(copy_schedule ? await tx.findAll(ScheduleItem, of) : [], (item, to) => ({
    ...pick(item, ['display_title', 'description', 'pre_register']),
    ...shiftedItem(item, daysBetween(original.first_day, to.first_day), to.timezone),
    gathering_activity_id: offerings.some((one) => one.gathering_activity_id === item.gathering_activity_id)
      ? item.gathering_activity_id
      : null,
  }));
  await tx.insertAll(ScheduleItem, items, false);

  // Nobody names themselves a steward, so whoever copies their own line stays on as plain staff.
  const { actor } = tx;
  const isOwn = ({ member_id }: StaffMember) =>
    member_id !== null && member_id === actor.personId && !actor.isSuperUser;
  const staff = await tx.findAll(
    StaffMember,
    sql`${copy_staff} AND gathering_id = ${original.id} AND NOT EXISTS (SELECT FROM members WHERE id = member_id AND deleted IS NOT NULL)`,
  );
  const kept = staff.filter((one) => !isOwn(one) || actor.kind === 'member');
  const demoted = (one: StaffMember) =>
    isOwn(one) && { is_steward: false, show_on_public_page: one.is_steward || one.show_on_public_page };
  await tx.insertAll(
    StaffMember,
    forEach(kept, (one) => ({ ...pick(one, STAFF), ...demoted(one) })),
    false,
  );
}
