import { Injectable } from '@nestjs/common';
import { sql, Transaction } from '@chancery/platform';
import { forgetVerdicts } from '../recommendations/change-state';
import { Recommendation } from '../recommendations/recommendation';
import { GIVEN } from '../recommendations/states';
import { Bestowal, UNSCHEDULED } from './bestowal';
import { Bestowing, subjectOf } from './bestowing';

/** The other direction from `Bestowing`: a recommendation was moved or changed, and its bestowal is made, moved or left. */
@Injectable()
export class FollowRecommendations {
  constructor(private readonly bestowing: Bestowing) {}

  /** `settled` are all that the command has moved, and `venue` the gathering that it named. */
  async moved(tx: Transaction, id: number, settled: number[], venue?: Partial<Bestowal>): Promise<void> {
    const { bestowing } = this;
    const recommendation = (await tx.find(Recommendation, { id }))!;
    const { state, bestowal_id, specialty, given_on, occasion } = recommendation;
    if (!bestowing.stages.bestows(state)) return this.leave(tx, recommendation);

    const subject = subjectOf(recommendation);
    const own = bestowal_id ? await tx.find(Bestowal, { id: bestowal_id }) : undefined;
    const given = given_on ? await bestowing.alike(tx, subject, given_on) : undefined;
    const bestowal = own ?? given ?? (await bestowing.alike(tx, subject));
    const waits = bestowing.stages.scheduling.includes(state);
    // One that only joins a bestowal does not take it off its agenda.
    const stays = bestowal && (waits ? !own : !occasion || occasion === bestowal.occasion || (!own && Boolean(given)));
    const fields: Partial<Bestowal> = {
      status: state === GIVEN ? 'given' : 'open',
      given_on,
      ...(venue ?? (stays ? {} : { ...UNSCHEDULED, occasion: waits ? null : occasion })),
    };
    if (!bestowal) {
      const added = await bestowing.add(tx, { ...subject, ...fields, specialty, recommended: true });
      return bestowing.link(tx, added, [id]);
    }
    await bestowing.link(tx, bestowal, [id]);
    await bestowing.change(tx, bestowal, { ...fields, specialty: bestowal.specialty ?? specialty }, settled);
  }

  /** Its award, nominee or specialty was edited. A bestowal that others share stays as it is for them. */
  async edited(tx: Transaction, before: Recommendation, after: Recommendation): Promise<void> {
    const { id, bestowal_id, specialty } = after;
    const same = before.award_id === after.award_id && before.member_id === after.member_id;
    if (!same) await forgetVerdicts(tx, after);
    if (!bestowal_id || after.group_id || (same && before.specialty === specialty)) return;
    const bestowal = (await tx.find(Bestowal, { id: bestowal_id }))!;
    const shared = await tx.find(Recommendation, sql`bestowal_id = ${bestowal_id} AND COALESCE(group_id, id) <> ${id}`);
    if (same || (!shared && bestowal.recommended)) {
      await this.bestowing.change(tx, bestowal, { ...subjectOf(after), specialty });
    } else {
      await this.leave(tx, after);
      await this.moved(tx, id, [id]);
    }
  }

  /** What was given at a court is a fact of its own, and stays. */
  async deleting(tx: Transaction, recommendation: Recommendation): Promise<void> {
    const given = await tx.find(Bestowal, { id: recommendation.bestowal_id ?? 0, status: 'given' });
    if (given?.gathering_id) await this.bestowing.change(tx, given, { recommended: false });
    await this.leave(tx, recommendation);
  }

  async leave(tx: Transaction, recommendation: Recommendation): Promise<void> {
    const { bestowal_id } = recommendation;
    if (!bestowal_id) return;
    await tx.update(Recommendation, recommendation, { bestowal_id: null });
    const bestowal = (await tx.find(Bestowal, { id: bestowal_id }))!;
    if (bestowal.recommended && !(await tx.find(Recommendation, { bestowal_id })))
      await this.bestowing.cancel(tx, bestowal, 'Its last recommendation was moved away or deleted.');
  }
}
