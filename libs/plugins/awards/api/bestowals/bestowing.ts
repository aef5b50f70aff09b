import { Inject, Injectable } from '@nestjs/common';
import { type Day, Settings, type Sql, sql, Transaction, unique } from '@chancery/platform';
import { Award } from '../catalogue/award';
import { AGENDA, AgendaItem } from '../court/agenda-item';
import { forgetVerdicts, putInState } from '../recommendations/change-state';
import { Recommendation } from '../recommendations/recommendation';
import { Stages } from '../recommendations/stages';
import { STATE_GROUPS, type StateGroup } from '../recommendations/states';
import { Bestowal } from './bestowal';

type Subject = Pick<Bestowal, 'award_id' | 'member_id' | 'recipient_name'>;

export const subjectOf = ({ award_id, member_id, nominee_name }: Recommendation): Subject => ({
  award_id,
  member_id,
  recipient_name: nominee_name,
});

/** Whether the bestowal and the recommendation under these aliases are of one award for one person. */
export const answers = (s: string, r: string): Sql =>
  sql.raw(`${s}.award_id = ${r}.award_id AND ${s}.deleted IS NULL AND (${s}.member_id = ${r}.member_id
    OR ${s}.member_id IS NULL AND ${r}.member_id IS NULL AND fold_name(${s}.recipient_name) = fold_name(${r}.nominee_name))`);

/** The one place where bestowals are written. Its callers have checked the actor, and taken the turn of `RANKING`. */
@Injectable()
export class Bestowing {
  /** An import passes the states that it has stored but not yet committed. */
  constructor(@Inject(Settings) private readonly settings: { get(states: typeof STATE_GROUPS): StateGroup[] }) {}

  get stages(): Stages {
    return new Stages(this.settings.get(STATE_GROUPS));
  }

  /** This person's bestowal of this award that was given on the day; without a day, the open one. */
  alike(tx: Transaction, { award_id, member_id, recipient_name }: Subject, day?: Day | null, except = 0) {
    return tx.find(
      Bestowal,
      sql.and(
        sql`award_id = ${award_id} AND id <> ${except}`,
        member_id
          ? sql`member_id = ${member_id}`
          : sql`member_id IS NULL AND fold_name(recipient_name) = fold_name(${recipient_name})`,
        day ? sql`status = 'given' AND given_on = ${day}` : sql`status = 'open'`,
      ),
    );
  }

  async add(tx: Transaction, fields: Subject & Partial<Bestowal>): Promise<Bestowal> {
    const { todos } = (await tx.find(Award, { id: fields.award_id }, { withDeleted: true }))!;
    const bestowal = await tx.insert(
      Bestowal,
      { todos: fields.given_on ? [] : todos, ...fields },
      { label: fields.recipient_name },
    );
    await this.seat(tx, bestowal);
    return bestowal;
  }

  /** `settled` are the recommendations that the caller has moved itself. Returns the bestowal, or the one that took it in. */
  async change(
    tx: Transaction,
    before: Bestowal,
    changes: Partial<Bestowal>,
    settled: number[] = [],
  ): Promise<Bestowal> {
    const bestowal = await tx.update(Bestowal, before, changes, { label: before.recipient_name });
    await this.seat(tx, bestowal);
    const { id, status, occasion, given_on } = bestowal;
    if (status !== before.status || occasion !== before.occasion || given_on !== before.given_on)
      await this.lead(tx, bestowal, settled);
    const twin = (status === 'open' || given_on) && (await this.alike(tx, bestowal, given_on, id));
    const kept = twin ? await this.fold(tx, bestowal, twin, settled) : bestowal;
    if (!settled.length && before.status === 'open' && status === 'given') await this.takeIn(tx, kept);
    return kept;
  }

  /** The undecided recommendations that it answers join it. An award of long ago answers none that came after it. */
  async takeIn(tx: Transaction, bestowal: Bestowal): Promise<void> {
    const { id, given_on } = bestowal;
    const waiting = await tx.rows<Recommendation>(sql`SELECT r.* FROM awards_recommendations r
      JOIN awards_bestowals s ON s.id = ${id} AND ${answers('s', 'r')}
      WHERE r.deleted IS NULL AND r.bestowal_id IS NULL AND r.group_id IS NULL AND r.state = ANY(${this.stages.pending})`);
    const ids = waiting
      .filter(({ created }) => !given_on || tx.calendar.dayOf(created) <= given_on)
      .map(({ id }) => id);
    if (!ids.length) return;
    await this.link(tx, bestowal, ids);
    await this.lead(tx, bestowal);
  }

  /** Brings its recommendations to the state that says the same. A cancelled one lets them go, to be weighed afresh. */
  async lead(tx: Transaction, bestowal: Bestowal, settled: number[] = []): Promise<void> {
    const { id, status, occasion, given_on } = bestowal;
    const { stages } = this;
    const released = status === 'cancelled' && { bestowal_id: null, occasion: null };
    for (const recommendation of await tx.findAll(Recommendation, { bestowal_id: id })) {
      if (settled.includes(recommendation.id)) continue;
      const state = stages.following(bestowal, recommendation.state);
      await putInState(tx, recommendation, state, { occasion, given_on, close_reason: null, ...released });
      if (released) await forgetVerdicts(tx, recommendation);
    }
  }

  cancel(tx: Transaction, bestowal: Bestowal, cancel_reason: string): Promise<Bestowal> {
    return this.change(tx, bestowal, { status: 'cancelled', given_on: null, cancel_reason });
  }

  /** Joins the recommendations, and those grouped under them, to the bestowal. */
  async link(tx: Transaction, { id: bestowal_id }: Bestowal, ids: number[]): Promise<void> {
    const all = await tx.findAll(Recommendation, sql`id = ANY(${ids}) OR group_id = ANY(${ids})`);
    await tx.updateAll(
      Recommendation,
      all.map((one) => [one, { bestowal_id }]),
    );
  }

  /** Two that have come to be the same become one, which keeps what either had. */
  private async fold(tx: Transaction, one: Bestowal, other: Bestowal, settled: number[]): Promise<Bestowal> {
    const [kept, gone] = one.occasion && !other.occasion ? [one, other] : [other, one];
    const both = (key: 'herald_notes' | 'crown_notes') =>
      unique([kept[key], gone[key]]).filter(Boolean).join('\n\n') || null;
    await this.link(
      tx,
      kept,
      (await tx.findAll(Recommendation, { bestowal_id: gone.id })).map(({ id }) => id),
    );
    await this.cancel(tx, gone, 'Joined to another bestowal of the same award.');
    await this.lead(tx, kept, settled);
    return this.change(tx, kept, {
      herald_notes: both('herald_notes'),
      crown_notes: both('crown_notes'),
      todos_done: unique([...kept.todos_done, ...gone.todos_done]),
      recommended: kept.recommended && gone.recommended,
    });
  }

  /** It has a place in an agenda for exactly as long as it has a gathering. */
  private async seat(tx: Transaction, { id: bestowal_id, status, gathering_id, court_id }: Bestowal): Promise<void> {
    const item = await tx.find(AgendaItem, { bestowal_id });
    if (!gathering_id || status === 'cancelled') return item && AGENDA.remove(tx, item);
    if (!item) await AGENDA.append(tx, { kind: 'bestowal', bestowal_id, gathering_id, court_id });
    else if (item.gathering_id !== gathering_id || item.court_id !== court_id)
      await AGENDA.move(tx, item, { to: 'bottom' }, { gathering_id, court_id });
  }
}
