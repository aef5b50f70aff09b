import { MemberAbilities } from '@chancery/members/api';
import { type Actor, kingdomAbility } from '@chancery/platform';

export const OperationsAbilities = {
  viewAudit: kingdomAbility('audit.view', 'read the audit log'),
  exportAudit: kingdomAbility('audit.export', 'export the audit log'),
  viewJobs: kingdomAbility('jobs.view', 'see sent, waiting and failed jobs'),
  retryJobs: kingdomAbility('jobs.retry', 'retry failed jobs'),
  viewStatus: kingdomAbility('status.view', 'see the server’s status'),
  clearCache: kingdomAbility('cache.clear', 'clear the caches'),
  readMail: kingdomAbility('mail.read', 'read the mail that Chancery sends'),
  editMail: kingdomAbility('mail.edit', 'change the wording of mail'),
};

export const SEE_JOBS = [
  OperationsAbilities.viewJobs,
  OperationsAbilities.retryJobs,
  OperationsAbilities.readMail,
] as const;

/** Mail holds addresses and other private details of members anywhere in the kingdom. */
export const mayReadMail = (actor: Actor) =>
  actor.can(OperationsAbilities.readMail) && actor.reach(MemberAbilities.viewPrivate).everywhere;
