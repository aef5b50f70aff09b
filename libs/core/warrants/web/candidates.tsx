import { Checkbox } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { Empty, Reasons, Row, Rows, StatusBadge, useDates } from '@chancery/ui';

export type Candidate = Schemas['RosterCandidate'];

/** Whatever names the subject, of any kind. It is the same in every period. */
export const keyOf = ({ start_on: _start, expires_on: _end, ...subject }: Candidate['line']) => JSON.stringify(subject);

export const qualifies = ({ reasons, start_on }: Candidate) => !reasons.length && start_on !== null;

export interface Ticks {
  isChosen(candidate: Candidate): boolean;
  choose(candidates: Candidate[], chosen: boolean): void;
}

/** A tick for each candidate, and the reasons where there can be none. */
export function CandidateRows({ candidates, isChosen, choose }: Ticks & { candidates: Candidate[] }) {
  const dates = useDates();
  return (
    <Rows>
      {candidates.map((candidate) => {
        const { line, name, member, start_on, expires_on, reasons } = candidate;
        const label = `${member.sca_name}, as ${name}`;
        return reasons.length || !start_on ? (
          <Row key={keyOf(line)} title={label} aside={<StatusBadge status="Cannot be warranted" tone="bad" />}>
            <Reasons reasons={reasons} />
          </Row>
        ) : (
          <li key={keyOf(line)}>
            <Checkbox
              size="md"
              label={label}
              description={dates.span({ start_on, expires_on })}
              checked={isChosen(candidate)}
              onChange={(event) => choose([candidate], event.currentTarget.checked)}
            />
          </li>
        );
      })}
    </Rows>
  );
}

export function NoCandidates() {
  return (
    <Empty title="Nothing lacks a warrant">
      To prepare ahead, choose the next period. A role or an office appears here once it is granted or filled.
    </Empty>
  );
}
