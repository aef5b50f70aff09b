import type { Schemas } from '@chancery/api-client';
import { count } from '@chancery/ui';
import { inGoodStanding } from './knowledge';
import { type Found, UNKNOWN } from './person-finder';
import type { Working } from './use-desk';
import type { Verdict } from './verdict';

export type Activity = Schemas['PackActivity'];

export function ageWords(since: string, now: Date): string {
  const minutes = Math.floor((now.getTime() - Date.parse(since)) / 60_000);
  if (minutes < 1) return 'just now';
  const [hours, days] = [Math.floor(minutes / 60), Math.floor(minutes / 1440)];
  return `${days > 1 ? count(days, 'day') : hours ? count(hours, 'hour') : count(minutes, 'minute')} ago`;
}

/** The pass that was recorded on this device, unless it was refused. */
export const passOf = ({ made }: Working, id: string, activity: Activity) =>
  made.findLast(
    ({ record, state }) => record.member_id === id && record.activity_id === activity.id && state !== 'refused',
  );

function authorization(working: Working, { id, card }: Found, activity: Activity): [Verdict['answer'], string] {
  const { person, at } = working.latest(id)!;
  if (person.withheld) {
    const line = card?.find(({ number }) => number === activity.number);
    if (line)
      return [
        line.status === 'Authorized' ? 'yes' : 'no',
        `By their card: ${line.status.toLowerCase()}. ${line.detail}`,
      ];
    return card
      ? ['no', `Their card has no authorization for ${activity.name}.`]
      : ['wait', 'They keep their authorizations private. Scan their card.'];
  }
  const held = person.holds?.filter((one) => one.activity === activity.number) ?? [];
  if (held.some(({ until }) => !until || new Date(until) > working.now()))
    return ['yes', `Authorized for ${activity.name}.`];
  const pass = passOf(working, person.id, activity);
  if (pass?.state === 'waiting') return ['wait', 'Their pass is provisional: it has not reached the kingdom yet.'];
  if (pass?.reasons?.[0]?.code === 'AUTHORIZED' && pass.record.at > at)
    return ['yes', `Authorized for ${activity.name}, here.`];
  return [
    'no',
    held[0]
      ? `Their authorization ended on ${working.dates.end(held[0].until!)}.`
      : `Not authorized for ${activity.name}.`,
  ];
}

/** `waivable` is for what the device may simply not have heard of, which the table can settle by other means. */
export function listVerdict(working: Working, found: Found, activity: Activity): Verdict & { waivable?: boolean } {
  const known = working.latest(found.id);
  if (!known) return UNKNOWN;
  const { person, at } = known;
  const now = working.now();
  const age = `Authorizations as of ${ageWords(at, now)}.`;
  if (!inGoodStanding(person, now))
    return { answer: 'no', name: person.name, lines: ['Their account is not in good standing.', age] };

  const [answer, reason] = authorization(working, found, activity);
  const absent =
    !working.arrivals.has(person.id) &&
    `Not signed in at the gate, as far as this device knows. It last heard ${ageWords(working.desk.heard_at, now)}.`;
  const provisional = answer === 'wait' && !person.withheld;
  return {
    answer: answer === 'yes' && absent ? 'no' : answer,
    word: provisional ? 'Provisional' : undefined,
    name: person.name,
    lines: [reason, absent, age],
    waivable: provisional || (answer === 'yes' && Boolean(absent)),
  };
}
