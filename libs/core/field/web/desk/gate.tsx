import { Button, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { count, DialogContext, Rows, Section } from '@chancery/ui';
import type { Person } from '../device/storage';
import { type Arrival, inGoodStanding, isMemberOn } from './knowledge';
import { Newcomers, WithAnotherAdult } from './newcomers';
import { Choice, type Found, PersonFinder, UNKNOWN } from './person-finder';
import type { NewRecord, Working } from './use-desk';
import { notStored, type Verdict, VerdictPanel } from './verdict';

interface Shown {
  verdict: Verdict;
  person?: Person;
  /** The records that Undo takes back. */
  keys?: string[];
}

const LATEST = 8;
const names = new Intl.ListFormat('en-GB');

const LAPSED = 'Their account is not in good standing. Ask the steward.';

/** Over a slow signal, the server's word on someone can come after their yes. */
function withLateWord({ latest, now }: Working, shown: Shown): Shown {
  const { person, verdict } = shown;
  const fallen = person && inGoodStanding(person, now()) && !inGoodStanding(latest(person.id)!.person, now());
  return fallen ? { ...shown, verdict: { ...verdict, answer: 'no', word: undefined, lines: [LAPSED] } } : shown;
}

export function Gate({ working }: { working: Working }) {
  const { roll, arrivals, dates } = working;
  const [given, show] = useState<Shown>();
  const shown = given && withLateWord(working, given);

  const [dialog, open] = useState<ReactNode>();
  const timeOf = ({ at }: Arrival) => dates.moment(at).replace(/ \d{4},/, ',');

  const recordOf = (person: Person, adult?: Person): NewRecord => ({
    ...{ kind: 'sign_in', label: person.name, member_id: person.id, adult_id: adult?.id },
    ...{ is_minor: Boolean(person.minor), is_member: isMemberOn(person, dates.firstDay(working.now().toISOString())) },
  });

  async function store(records: NewRecord[], name: string, then: (keys: string[]) => Shown) {
    show(await working.record(records).then(then, () => ({ verdict: notStored(name) })));
  }

  function signIn(records: NewRecord[], person?: Person) {
    const name = names.format(records.map(({ label }) => label));
    const standing = ({ is_minor, is_member }: NewRecord) =>
      `${is_member ? 'Member' : 'Not a member'}${is_minor ? ', minor' : ''}`;
    const lines =
      records.length > 1
        ? records.map((one) => `${one.label}: ${standing(one).toLowerCase()}`)
        : [standing(records[0]!)];
    return store(records, name, (keys) => ({ verdict: { answer: 'yes', name, lines }, person, keys }));
  }

  const undo = (name: string, keys: string[]) =>
    store(
      keys.map((undoes) => ({ kind: 'undo', label: `Undoing ${name}`, undoes })),
      name,
      () => ({ verdict: { answer: 'wait', word: 'Undone', name, lines: ['No longer signed in.'] } }),
    );

  function arrive({ id }: Found) {
    const person = working.latest(id)?.person;
    if (!person) return show({ verdict: UNKNOWN });
    const { name } = person;
    const lapsed = !inGoodStanding(person, working.now()) && LAPSED;
    const arrival = arrivals.get(person.id);
    if (arrival)
      return show({
        person,
        verdict: {
          answer: lapsed ? 'wait' : 'yes',
          word: 'Already in',
          name,
          lines: [`Signed in ${timeOf(arrival)}.`, lapsed],
        },
      });
    const minor = person.minor && 'A minor is signed in with the adult responsible.';
    if (lapsed || minor)
      return show({ person, verdict: { answer: lapsed ? 'no' : 'wait', name, lines: [lapsed, minor] } });
    void signIn([recordOf(person)], person);
  }

  function choices({ person, keys, verdict }: Shown) {
    const mayEnter = (one: Person) =>
      !arrivals.has(one.id) && inGoodStanding(working.latest(one.id)!.person, working.now());
    const isIn = person && arrivals.has(person.id);
    const adult = isIn && !person.minor ? person : undefined;
    const children = adult ? roll.childrenOf(adult.id).filter(mayEnter) : [];
    const guardian = person?.minor && !isIn ? roll.get(person.guardian) : undefined;
    const withThem = (all: Person[]) => () =>
      void signIn(
        all.map((child) => recordOf(child, adult)),
        adult,
      );
    return (
      <>
        {children.length > 1 && <Choice onClick={withThem(children)}>The whole family</Choice>}
        {children.map((child) => (
          <Choice key={child.id} onClick={withThem([child])}>
            And {child.name}
          </Choice>
        ))}
        {person && !isIn && !person.minor && verdict.answer === 'no' && (
          <Choice onClick={() => void signIn([recordOf(person)], person)}>Sign in anyway</Choice>
        )}
        {guardian && (arrivals.has(guardian.id) || mayEnter(guardian)) && (
          <Choice
            onClick={() =>
              void signIn([...(mayEnter(guardian) ? [recordOf(guardian)] : []), recordOf(person!, guardian)], guardian)
            }
          >
            With {guardian.name}
          </Choice>
        )}
        {person?.minor && !isIn && (
          <Choice onClick={() => open(<WithAnotherAdult minor={recordOf(person)} signIn={signIn} />)}>
            With another adult
          </Choice>
        )}
        {adult && (
          <Choice
            onClick={() =>
              open(<Newcomers working={working} adult={adult} signIn={(records) => signIn(records, adult)} />)
            }
          >
            Add a child
          </Choice>
        )}
        {(keys ?? isIn) && (
          <Choice onClick={() => void undo(verdict.name, keys ?? arrivals.get(person!.id)!.keys)}>Undo</Choice>
        )}
      </>
    );
  }

  const all = [...arrivals.values()];
  const [minors, members] = [all.filter((one) => one.is_minor).length, all.filter((one) => one.is_member).length];
  return (
    <Stack>
      <PersonFinder working={working} onFound={arrive} onFault={(verdict) => show({ verdict })}>
        <VerdictPanel verdict={shown?.verdict}>{shown && choices(shown)}</VerdictPanel>
      </PersonFinder>
      <Button variant="default" size="lg" onClick={() => open(<Newcomers working={working} signIn={signIn} />)}>
        Type in a newcomer
      </Button>
      {dialog && <DialogContext value={() => open(undefined)}>{dialog}</DialogContext>}
      <Section title={`${all.length} signed in`}>
        <Text size="xs" c="dimmed">
          {count(all.length - minors, 'adult')}, {count(minors, 'minor')} · {count(members, 'member')},{' '}
          {count(all.length - members, 'other')}, as far as this device knows.
        </Text>
        <Rows>
          {all
            .sort((a, b) => (a.at < b.at ? 1 : -1))
            .slice(0, LATEST)
            .map((one) => (
              <li key={one.keys[0]} className="desk-line">
                <span>
                  <b>{one.name}</b> <small>{timeOf(one)}</small>
                </span>
                <Choice aria-label={`Undo ${one.name}`} onClick={() => void undo(one.name, one.keys)}>
                  Undo
                </Choice>
              </li>
            ))}
        </Rows>
      </Section>
    </Stack>
  );
}
