import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, count, Database, inPhase, type JobHandler, JOBS, sql } from '@chancery/platform';
import { Warrant, warrantStatus, warrantStatusSql } from './warrant';
import { mailHolders, WarrantMail } from './warrant-mail';
import { forSubjects, subjectKey } from './warrant-subjects';

/** Writes down what the dates have already done. Access never waits for it. */
@Injectable()
@Contributes(JOBS)
export class WarrantSweep implements JobHandler {
  readonly name = 'warrants.sweep';
  readonly description = 'Records warrants that have started or ended, and tells their holders.';
  readonly everyMinutes = 5;

  constructor(private readonly db: Database) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const behind = sql`recorded_status IN ('Upcoming', 'Current') AND recorded_status <> ${warrantStatusSql('warrants', tx.now)}`;
      const due = await tx.findAll(Warrant, behind, { lock: true });
      const changes = due.map((warrant): [Warrant, Partial<Warrant>] => [
        warrant,
        { recorded_status: warrantStatus(warrant, tx.now) },
      ]);
      const recorded = await tx.updateAll(Warrant, changes, { action: 'status recorded' });

      const inForce = sql`${forSubjects(due)} AND decision = 'Approved' AND ${inPhase('warrants', 'current', tx.now)}`;
      const renewed = new Set((await tx.findAll(Warrant, inForce)).map(subjectKey));
      const ended = recorded.filter(
        (warrant) => ['Expired', 'Deactivated'].includes(warrant.recorded_status) && !renewed.has(subjectKey(warrant)),
      );
      await mailHolders(
        tx,
        WarrantMail.started,
        recorded.filter(({ recorded_status }) => recorded_status === 'Current'),
      );
      await mailHolders(tx, WarrantMail.ended, ended);
      return `Recorded ${count(due.length, 'warrant')}.`;
    });
  }
}
