import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  byId,
  Contributes,
  Database,
  endsSoon,
  EVERY_MORNING,
  type JobHandler,
  JOBS,
  Settings,
  sql,
} from '@chancery/platform';
import { Warrant } from './warrant';
import { describeWarrant, WarrantMail } from './warrant-mail';
import { REMINDER_DAYS } from './warrant-settings';
import { subjectKey, WarrantSubjects } from './warrant-subjects';

@Injectable()
@Contributes(JOBS)
export class WarrantReminders implements JobHandler {
  readonly name = 'warrants.remind';
  readonly description = 'Reminds holders, once, of a warrant that ends before its role or office does.';
  readonly cron = EVERY_MORNING;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly subjects: WarrantSubjects,
  ) {}

  run(actor: Actor): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const ending = await tx.findAll(
        Warrant,
        sql`recorded_status IN ('Upcoming', 'Current') AND decision = 'Approved'
        AND ended_as IS NULL AND ${endsSoon('warrants', tx.now, this.settings.get(REMINDER_DAYS))}
        AND NOT EXISTS (SELECT FROM warrants next WHERE (next.subject_type, next.subject_id) = (warrants.subject_type, warrants.subject_id)
          AND next.decision IN ('Pending', 'Approved') AND tstzrange(next.start_on, next.expires_on) @> warrants.expires_on)`,
      );
      const subjects = await this.subjects.find(tx, ending);
      const members = byId(await tx.findAll(Member, { id: ending.map(({ member_id }) => member_id) }));
      for (const warrant of ending) {
        const member = members.get(warrant.member_id);
        const subjectEnd = subjects.get(subjectKey(warrant))?.expires_on;
        if (!member || (subjectEnd && subjectEnd <= warrant.expires_on!)) continue;
        tx.mail(
          WarrantMail.ending,
          member,
          { warrants: [describeWarrant(warrant, tx.calendar)] },
          { once: `warrant ${warrant.id} ending` },
        );
      }
    });
  }
}
