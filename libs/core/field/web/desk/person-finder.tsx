import { Stack, Text, TextInput } from '@mantine/core';
import { type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { type CardTrust, type CheckedLine, readCard, Scanner } from '@chancery/cards/web';
import { hasSignal, readAgain } from '../device/exchange';
import type { Working } from './use-desk';
import type { Verdict } from './verdict';

const MOST = 6;
/** How long a queue can be kept waiting for the server's word on one person. */
const PATIENCE = 800;

/** Someone who has come to the desk. With a card, also what that says. */
export interface Found {
  id: string;
  card?: CheckedLine[];
}

/** A large, plain button. */
export const Choice = (props: ComponentProps<'button'>) => <button type="button" className="desk-choice" {...props} />;

interface PersonFinderProps {
  working: Working;
  onFound(found: Found): void;
  onFault(verdict: Verdict): void;
  /** The verdict, which goes between the camera and the search, and makes way for a search's results. */
  children: ReactNode;
}

/** Continuous scanning, or a few letters of a name. */
export function PersonFinder({ working, onFound, onFault, children }: PersonFinderProps) {
  const { roll, desk, arrivals } = working;
  const [text, setText] = useState('');
  const verdict = useRef<HTMLDivElement>(null);
  const trust = roll.pack.card_trust as CardTrust | null;
  const people = text.trim().length > 1 ? roll.search(text, MOST + 1) : undefined;

  // It is announced from an effect, so that it is judged by what has just been read.
  const [asked, setAsked] = useState<{ one: Found; settled: boolean }>();
  const announced = useRef<Found>(undefined);
  useLayoutEffect(() => {
    if (!asked?.settled || announced.current === asked.one) return;
    announced.current = asked.one;
    onFound(asked.one);
    requestAnimationFrame(() => verdict.current?.scrollIntoView({ block: 'nearest' }));
  });

  function found(one: Found) {
    setText('');
    const reading = readAgain(desk, one.id).catch(() => undefined);
    setAsked({ one, settled: !hasSignal() });
    if (hasSignal())
      void Promise.race([reading, new Promise((resolve) => setTimeout(resolve, PATIENCE))]).then(() =>
        setAsked({ one, settled: true }),
      );
  }

  async function scanned(code: string) {
    const card = await readCard(code, trust!, working.now());
    if ('fault' in card)
      return onFault({
        answer: 'no',
        name: 'Do not accept this card',
        lines: [card.fault, 'You can still find them by name.'],
      });
    if (!working.latest(card.id)) await readAgain(desk, card.id).catch(() => undefined);
    found({ id: card.id, card: card.lines });
  }

  return (
    <Stack gap="sm" className="no-print">
      {trust && <Scanner continuous onCode={(code) => void scanned(code)} />}
      <div ref={verdict} hidden={Boolean(people) || asked?.settled === false} className="verdict-frame">
        {children}
      </div>
      <TextInput
        type="search"
        size="lg"
        aria-label="Find a name"
        placeholder="Or a few letters of a name"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && people?.length === 1 && found({ id: people[0]!.id })}
      />
      {people && (
        <Stack gap={6} role="group" aria-label="Those who match">
          {people.slice(0, MOST).map((person) => (
            <Choice key={person.id} onClick={() => found({ id: person.id })}>
              {person.name}
              <small>
                {[roll.branchOf(person), person.minor && 'minor', arrivals.has(person.id) && 'signed in']
                  .filter(Boolean)
                  .join(' · ')}
              </small>
            </Choice>
          ))}
          {people.length > MOST && <Text size="xs">There are more. Type more of the name.</Text>}
          {!people.length && (
            <Text>
              No member on this device has that name. If they joined lately, bring the names up to date under Device.
            </Text>
          )}
        </Stack>
      )}
    </Stack>
  );
}

export const UNKNOWN: Verdict = {
  answer: 'no',
  name: 'Not on this device',
  lines: ['They may have joined since the names were fetched.'],
};
