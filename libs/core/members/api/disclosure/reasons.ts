import type { Actor, Obstacle, Reason } from '@chancery/platform';
import { accountStatusOf, isInGoodStanding } from '../account-status';
import { type Member, MemberAbilities } from '../member';
import { privacyLevelOf, reaches, seesPrivate } from '../privacy';

/** The reasons that lie in a grant, a term or a warrant. An allow-list, so that a new code is private until it is listed. */
const IMPERSONAL = new Set([
  ...['GRANT_NOT_STARTED', 'GRANT_ENDED', 'TERM_NOT_STARTED', 'TERM_ENDED', 'SUBJECT_ENDED', 'NO_WARRANT_PERIOD'],
  ...['WARRANT_MISSING', 'WARRANT_PENDING', 'WARRANT_NOT_STARTED', 'WARRANT_ENDED', 'WARRANT_EMPTY'],
]);

export const WITHHELD: Reason = {
  code: 'WITHHELD',
  message:
    'A private detail of the member’s record stands in the way. They, or an officer who keeps member records, can see which.',
};

/** That a member is out of good standing shows in every public list. Which status they have takes `members.view`. */
export function standingReason(actor: Actor, member: Member): Reason {
  const told = reaches(privacyLevelOf(actor, member), 'officers');
  const state = told ? accountStatusOf(member, actor.calendar) : 'not in good standing';
  return { code: 'ACCOUNT_NOT_ACTIVE', message: `The account is ${state}.` };
}

/** What this actor is told in place of a reason with this code, unless they may have the reason itself. */
function standIn(actor: Actor, member: Member, code: string): Reason | undefined {
  if (IMPERSONAL.has(code) || seesPrivate(actor, member)) return undefined;
  if (code === 'WARRANT_BAR' && actor.can(MemberAbilities.bar, member.branch_id)) return undefined;
  // For someone in good standing, that code tells of their coming of age or of when they last signed in.
  const outOfStanding = code === 'ACCOUNT_NOT_ACTIVE' && !isInGoodStanding(member, actor.calendar);
  return outOfStanding ? standingReason(actor, member) : WITHHELD;
}

export const reasonFor = (actor: Actor, member: Member, { code, message }: Reason): Reason =>
  standIn(actor, member, code) ?? { code, message };

/** Reasons about a member, as this actor may be told them. Those withheld become one, and come last. */
export function reasonsFor(actor: Actor, member: Member, reasons: readonly Reason[]): Reason[] {
  const told = reasons.map((reason) => reasonFor(actor, member, reason));
  const distinct = [...new Map(told.map((reason) => [reason.message, reason])).values()];
  return distinct.sort((a, b) => Number(a === WITHHELD) - Number(b === WITHHELD));
}

/** The same for obstacles, whose windows stay as they are. */
export const obstaclesFor = (actor: Actor, member: Member, obstacles: readonly Obstacle[]): Obstacle[] =>
  obstacles.map((obstacle) => {
    const told = standIn(actor, member, obstacle.code);
    return told ? { code: told.code, window: obstacle.window, explain: () => told.message } : obstacle;
  });
