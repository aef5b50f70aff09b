import { Injectable } from '@nestjs/common';
import { Branch } from '@chancery/branches/api';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  addDays,
  Contributes,
  Database,
  type JobHandler,
  JOBS,
  SAMPLE_DATA,
  type SampleData,
  Settings,
  sql,
  type Transaction,
} from '@chancery/platform';
import { KEEP_DAYS, TAKEN_DOWN, TemplateNotice } from './template-notice';

@Injectable()
@Contributes(JOBS)
export class TemplateSweep implements JobHandler {
  readonly name = 'template.sweep';
  readonly description = 'Takes down old notices, and tells their authors.';
  readonly everyMinutes = 24 * 60;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  run(actor: Actor): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const cutoff = tx.calendar.startOf(addDays(tx.calendar.today, -this.settings.get(KEEP_DAYS)));
      const old = await tx.findAll(TemplateNotice, sql`created < ${cutoff}`, { lock: true });
      await tx.remove(TemplateNotice, old);
      for (const { name, created_by } of old) {
        const author = await tx.find(Member, { id: created_by ?? 0 });
        if (author) tx.mail(TAKEN_DOWN, author, { notice: name });
      }
    });
  }
}

@Injectable()
@Contributes(SAMPLE_DATA)
export class TemplateSample implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const branch = await tx.find(Branch, { name: 'Heronsgate' });
    await tx.insert(TemplateNotice, { name: TAKEN_DOWN.sample.notice, branch_id: branch!.id });
  }
}
