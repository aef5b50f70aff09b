import type { Actor } from '../access/actor';
import type { Sql } from '../database/sql';
import { extensionPoint } from '../modules/extension-point';

/** In the entries that meet `where`, only the fields in `keep` are shown. `reason` and `label` count as fields. */
export interface AuditMask {
  where: Sql;
  keep: readonly string[];
}

/** Keeps parts of the audit log from a reader. Conditions are on `audit_log a`. It holds while a plugin is off, too. */
export interface AuditGuard {
  /** The entries that this reader does not get at all. */
  hides?(actor: Actor): Sql | false;
  masks?(actor: Actor): AuditMask[];
}
export const AUDIT_GUARDS = extensionPoint<AuditGuard>('audit guards');
