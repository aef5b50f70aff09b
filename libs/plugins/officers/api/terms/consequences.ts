// What an appointment or a release did, in sentences. A preview does the deed, reads these and rolls back.
import type { Member } from '@chancery/members/api';
import { type Calendar, count, type Dated, type Transaction } from '@chancery/platform';
import { Role } from '@chancery/rbac/api';
import { Roster, Warrant } from '@chancery/warrants/api';
import type { Seat } from '../offices/establishment';
import { subjectOf, type Term } from './term';

export const span = ({ start_on, expires_on }: Dated, calendar: Calendar) =>
  `from ${calendar.formatStart(start_on)}${expires_on ? ` through ${calendar.formatEnd(expires_on)}` : ', with no end set'}`;

export async function describeStart(
  tx: Transaction,
  term: Term,
  { office, branch }: Seat,
  { sca_name }: Member,
): Promise<string[]> {
  const role = await tx.find(Role, { id: office.grants_role_id ?? 0 });
  const warrant = await tx.find(Warrant, subjectOf(term));
  const roster = warrant && (await tx.find(Roster, { id: warrant.warrant_roster_id }));
  return [
    `${sca_name} is ${office.name} at ${branch.name} ${span(term, tx.calendar)}.`,
    ...(role ? [`They hold the role ${role.name} there.`] : []),
    ...(roster
      ? [
          `A warrant ${span(warrant, tx.calendar)} is requested, and needs ${count(roster.approvals_required, 'signature')}.`,
        ]
      : []),
  ];
}

export async function describeEnding(
  tx: Transaction,
  term: Term,
  { sca_name }: Member,
  ended: { id: number }[],
): Promise<string[]> {
  const when = ({ start_on, expires_on }: Dated) => {
    if (!expires_on || expires_on <= start_on) return 'before it starts';
    return expires_on.getTime() === tx.now.getTime() ? 'at once' : `on ${tx.calendar.formatEnd(expires_on)}`;
  };
  const warrants = await tx.findAll(Warrant, { id: ended.map(({ id }) => id) });
  return [
    `${sca_name} is ${term.ended_as?.toLowerCase()}: their term${term.grant_id ? ', with its role,' : ''} ends ${when(term)}.`,
    ...warrants.map((warrant) =>
      warrant.decision === 'Cancelled'
        ? `${sca_name}’s pending warrant is withdrawn.`
        : `${sca_name}’s warrant ends ${when(warrant)}.`,
    ),
  ];
}

export const describeRestoring = (term: Term, { sca_name }: Member, calendar: Calendar): string =>
  `${sca_name} gets back their term, ${span(term, calendar)}, with its role and warrants.`;
