import type { MailTemplate } from '@chancery/platform';
import { isInGoodStanding } from './account-status';
import type { Member } from './member';

/** A mail that prompts a member, such as a digest. Whoever sends it, it goes only to those in good standing. */
export const reminder = <V extends object>(template: MailTemplate<V>): MailTemplate<V> => ({
  ...template,
  isFor: (to, calendar) => isInGoodStanding(to as Member, calendar),
});
