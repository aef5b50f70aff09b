import { Stack, Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { PrintButton, Rows, Section } from '@chancery/ui';
import { write } from '../device/storage';
import { useActivity } from './activity-choice';
import { type Activity, listVerdict } from './list-verdict';
import { Choice, type Found, PersonFinder } from './person-finder';
import type { Working } from './use-desk';
import { type Verdict, VerdictPanel } from './verdict';

function changeEntrants({ desk }: Working, key: string, change: (ids: string[]) => string[]): Promise<void> {
  return write(async (tx) => {
    const ids = (await tx.objectStore('entrants').get(key))?.ids ?? [];
    await tx.objectStore('entrants').put({ key, expires_at: desk.expires_at, ids: [...new Set(change(ids))] });
  });
}

function Table({ working, activity }: { working: Working; activity: Activity }) {
  const [shown, show] = useState<Found | Verdict>();
  const key = `${working.desk.id} ${activity.id}`;
  const entrants = working.entrants.find((one) => one.key === key)?.ids ?? [];
  const found = shown && 'id' in shown ? shown : undefined;
  // It is worked out as it is drawn, so that it follows the server's answer when that comes.
  const judged = found && listVerdict(working, found, activity);
  const id = found && working.latest(found.id)?.person.id;
  const entered = id !== undefined && entrants.includes(id);
  const enter = () => void changeEntrants(working, key, (ids) => [...ids, id!]);
  const strike = (struck: string) => void changeEntrants(working, key, (ids) => ids.filter((one) => one !== struck));

  const admitted = judged?.answer === 'yes' && !entered;
  useEffect(() => void (admitted && enter()));

  return (
    <>
      <PersonFinder working={working} onFound={show} onFault={show}>
        <VerdictPanel verdict={judged ?? (shown as Verdict | undefined)}>
          {judged?.waivable && !entered && <Choice onClick={enter}>Enter them anyway</Choice>}
          {entered && (
            <span>
              {judged?.answer === 'yes' || judged?.waivable
                ? `Entrant ${entrants.indexOf(id) + 1}.`
                : 'They are among the entrants. Strike them below.'}
            </span>
          )}
        </VerdictPanel>
      </PersonFinder>
      <Section title={`${activity.name}: ${entrants.length} entered`} actions={entrants.length > 0 && <PrintButton />}>
        {!entrants.length && <Text c="dimmed">Each yes is added here. The list stays on this device.</Text>}
        <Rows>
          {entrants.map((entrant, index) => {
            const person = working.latest(entrant)?.person;
            const { answer, waivable, name, lines } = listVerdict(working, { id: entrant }, activity);
            return (
              <li key={entrant} className="desk-line">
                <span>
                  <b>
                    {index + 1}. {name}
                  </b>{' '}
                  <small>
                    {answer === 'no' && !waivable ? `✕ ${lines[0]}` : person && working.roll.branchOf(person)}
                  </small>
                </span>
                <Choice aria-label={`Strike ${name}`} onClick={() => (show(undefined), strike(entrant))}>
                  Strike
                </Choice>
              </li>
            );
          })}
        </Rows>
      </Section>
    </>
  );
}

export function ListTable({ working }: { working: Working }) {
  const [activity, choice] = useActivity(working.roll.pack.activities);
  return (
    <Stack>
      {choice}
      {activity && <Table key={activity.id} working={working} activity={activity} />}
    </Stack>
  );
}
