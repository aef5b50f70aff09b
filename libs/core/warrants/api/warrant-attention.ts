import { Injectable } from '@nestjs/common';
import {
  type Actor,
  addDays,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  type Badge,
  BADGES,
  Contributes,
  count,
  Database,
  formatDay,
  merge,
  contains,
  sql,
  windowOf,
} from '@chancery/platform';
import { Period, periodWindow } from './periods/period';
import { lacksWarrant } from './rosters/roster-candidates';
import { ReadRosters, SIGNATURE_COUNT } from './rosters/read-rosters';
import { WarrantAbilities } from './warrant-settings';
import { GrantSubjects } from './warrant-subjects';

const PERIOD_WARNING_DAYS = 60;

@Injectable()
@Contributes(BADGES)
@Contributes(ATTENTION)
export class WarrantAttention implements Badge, AttentionSource {
  readonly path = '/warrant-rosters';

  constructor(
    private readonly db: Database,
    private readonly rosters: ReadRosters,
    private readonly grants: GrantSubjects,
  ) {}

  count(actor: Actor): Promise<number> {
    return this.db.prepared.count(sql`warrant_rosters r WHERE ${this.rosters.awaitsSignatureOf(actor)}`);
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const waiting = await this.db.prepared.rows<{
      id: string;
      name: string;
      missing: number;
    }>(sql`SELECT r.public_id AS id, r.name,
      r.approvals_required - ${SIGNATURE_COUNT} AS missing FROM warrant_rosters r
      WHERE ${this.rosters.awaitsSignatureOf(actor)} ORDER BY r.id LIMIT 20`);
    return [
      ...waiting.map(({ id, name, missing }) => ({
        kind: 'act' as const,
        inInbox: true,
        title: `Sign the roster “${name}”`,
        detail: `It waits for ${count(missing, 'more signature')}.`,
        path: `/warrant-rosters/${id}`,
      })),
      ...(actor.can(WarrantAbilities.request) ? await this.missingWarrants(actor) : []),
      ...(actor.can(WarrantAbilities.managePeriods) ? await this.periodWarning(actor) : []),
    ];
  }

  /** Other kinds of subject are for their own domains to report. */
  private async missingWarrants(actor: Actor): Promise<AttentionItem[]> {
    const total = await this.db.prepared.count(
      sql`(${this.grants.subjects}) s JOIN members m ON m.id = s.member_id WHERE ${lacksWarrant(actor, actor.calendar.now)}`,
    );
    const title = `${count(total, 'granted role has', 'granted roles have')} no warrant`;
    return total
      ? [
          {
            kind: 'warn',
            title,
            detail: 'None is approved or pending. Put them on a roster.',
            path: '/warrant-rosters/new',
          },
        ]
      : [];
  }

  private async periodWarning(actor: Actor): Promise<AttentionItem[]> {
    const { calendar } = actor;
    const windows = (await this.db.prepared.findAll(Period)).map((period) => windowOf(periodWindow(period, calendar)));
    const run = merge(windows).find((window) => contains(window, calendar.now.getTime()));
    const lastDay = run && calendar.lastDay(new Date(run.end));
    if (lastDay && lastDay > addDays(calendar.today, PERIOD_WARNING_DAYS)) return [];
    const title = lastDay
      ? `The last warrant period ends on ${formatDay(lastDay)}`
      : 'No warrant period includes today';
    return [
      {
        kind: 'warn',
        inInbox: actor.isSuperUser && !windows.length,
        title,
        detail: `No warrant can be issued outside a period. Add ${windows.length ? 'the next' : 'the first'} one.`,
        path: '/warrant-periods',
      },
    ];
  }
}
