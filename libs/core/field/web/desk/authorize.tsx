import { Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { count, Row, Rows, Section, StatusBadge } from '@chancery/ui';
import type { Made } from '../device/storage';
import { useActivity } from './activity-choice';
import { inGoodStanding } from './knowledge';
import { type Activity, passOf } from './list-verdict';
import { Choice, type Found, PersonFinder, UNKNOWN } from './person-finder';
import type { Working } from './use-desk';
import { notStored, type Verdict, VerdictPanel } from './verdict';

const PROVISIONAL = 'It counts once it has reached the kingdom, and is checked there.';

export const authorizable = ({ roll }: Working): Activity[] =>
  roll.pack.activities.filter(({ authorizes_in }) => authorizes_in.length > 0);

/** What this device can tell beforehand. The server applies every rule on arrival. */
function judge(working: Working, id: string, activity: Activity): Verdict & { open?: boolean } {
  const person = working.latest(id)?.person;
  if (!person) return UNKNOWN;
  const { name } = person;
  const pass = passOf(working, person.id, activity);
  if (pass?.state === 'waiting')
    return {
      answer: 'wait',
      word: 'Provisional',
      name,
      lines: [`Your pass for ${activity.name} is recorded.`, PROVISIONAL],
    };
  if (pass) return { answer: 'yes', word: 'Passed', name, lines: [pass.reasons?.[0]?.message] };

  const faults = [
    person.id === working.me.public_id && 'Nobody authorizes themselves.',
    !inGoodStanding(person, working.now()) && 'Their account is not in good standing.',
    !activity.authorizes_in.includes(person.branch ?? 0) &&
      `You do not authorize for ${working.roll.branchOf(person) ?? 'their branch'}.`,
  ];
  if (faults.some(Boolean)) return { answer: 'no', name, lines: faults };
  const renews = person.holds?.some(
    (one) => one.activity === activity.number && !(one.until && new Date(one.until) <= working.now()),
  );
  const needed = renews ? activity.approvals_to_renew : activity.approvals;
  const refused = working.made.findLast(
    ({ record }) => record.member_id === person.id && record.activity_id === activity.id,
  );
  if (refused) return { answer: 'no', word: 'Refused', name, lines: [refused.reasons?.[0]?.message], open: true };
  const lines = [
    working.roll.branchOf(person),
    renews && `They hold ${activity.name}, so a pass renews it.`,
    needed > 1 && `It takes ${count(needed, 'marshal')}, each on their own phone.`,
  ];
  return { answer: 'wait', word: 'Passed?', name, lines, open: true };
}

const STATES = { waiting: ['Provisional', 'waiting'], sent: ['Counted', 'good'], refused: ['Refused', 'bad'] } as const;

const PassRow = ({ made: { label, state, reasons } }: { made: Made }) => (
  <Row title={label} aside={<StatusBadge status={STATES[state][0]} tone={STATES[state][1]} />}>
    {reasons?.[0]?.message}
  </Row>
);

export function Authorize({ working }: { working: Working }) {
  const [activity, choice] = useActivity(authorizable(working));
  const [shown, show] = useState<Found | Verdict>();
  const [busy, setBusy] = useState(false);
  const id = shown && 'id' in shown ? (working.latest(shown.id)?.person.id ?? shown.id) : undefined;
  const judged = id && activity ? judge(working, id, activity) : undefined;
  const passes = working.made.filter(({ record }) => record.kind === 'authorization').toReversed();

  async function pass({ name }: Verdict) {
    setBusy(true);
    await working
      .record([
        { kind: 'authorization', label: `${name}: ${activity!.name}`, member_id: id, activity_id: activity!.id },
      ])
      .catch(() => show(notStored(name)));
    setBusy(false);
  }

  return (
    <Stack>
      {choice}
      {activity && (
        <PersonFinder working={working} onFound={show} onFault={show}>
          <VerdictPanel verdict={judged ?? (shown as Verdict | undefined)}>
            {judged?.open && (
              <Choice disabled={busy} onClick={() => void pass(judged)}>
                Record a pass for {activity.name}
              </Choice>
            )}
          </VerdictPanel>
        </PersonFinder>
      )}
      <Section title="Your passes">
        {!passes.length && <Text c="dimmed">A pass is provisional at first. {PROVISIONAL}</Text>}
        <Rows>
          {passes.map((made) => (
            <PassRow key={made.record.key} made={made} />
          ))}
        </Rows>
      </Section>
    </Stack>
  );
}
