import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  byId,
  Contributes,
  count,
  Database,
  endsSoon,
  HOURLY_BY_DAY,
  type JobHandler,
  JOBS,
  Settings,
  sql,
  type Transaction,
} from '@chancery/platform';
import { TERM_REMINDER_DAYS } from '../officer-abilities';
import { Establishments } from '../offices/establishment';
import { Term, termStatus, termStatusSql } from './term';
import { describeTerm, TermMail } from './term-mail';

const LIVE = sql`recorded_status IN ('Upcoming', 'Current')`;

@Injectable()
@Contributes(JOBS)
export class TermSweep implements JobHandler {
  readonly name = 'officers.sweep';
  readonly description =
    'Records terms that have started or ended, and reminds officers, once, of one that is running out.';
  readonly cron = HOURLY_BY_DAY;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly establishments: Establishments,
    private readonly trees: BranchTrees,
  ) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const due = await tx.findAll(
        Term,
        sql`${LIVE} AND recorded_status <> ${termStatusSql('officers_officers', tx.now)}`,
        { lock: true },
      );
      await tx.updateAll(
        Term,
        due.map((term) => [term, { recorded_status: termStatus(term, tx.now) }]),
        { action: 'status recorded' },
      );
      await this.remind(tx);
      return `Recorded ${count(due.length, 'term')}.`;
    });
  }

  private async remind(tx: Transaction): Promise<void> {
    const ending = await tx.findAll(
      Term,
      sql`${LIVE} AND ended_as IS NULL
      AND ${endsSoon('officers_officers', tx.now, this.settings.get(TERM_REMINDER_DAYS))}
      AND NOT EXISTS (SELECT FROM officers_officers next WHERE tstzrange(next.start_on, next.expires_on) @> officers_officers.expires_on
        AND (next.office_id, next.branch_id, next.member_id) = (officers_officers.office_id, officers_officers.branch_id, officers_officers.member_id))`,
    );
    const members = byId(await tx.findAll(Member, { id: ending.map(({ member_id }) => member_id) }));
    const [{ offices }, tree] = [await this.establishments.get(), await this.trees.get()];
    for (const term of ending) {
      const [member, office] = [members.get(term.member_id), offices.get(term.office_id)];
      if (!member || !office) continue;
      const variables = describeTerm(term, { office, branch: tree.get(term.branch_id)! }, tx.calendar);
      tx.mail(TermMail.ending, member, variables, { once: `term ${term.id} ending ${term.expires_on!.toISOString()}` });
    }
  }
}
