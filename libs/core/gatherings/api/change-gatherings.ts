import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { type Actor, addDays, conflict, Database, invalidField, Registry, type Transaction } from '@chancery/platform';
import { gatheringActivitiesInField, typeInField } from './catalogue/find-entries';
import { repeatGathering } from './copy-gatherings';
import { Gathering, GatheringAbilities, ScheduleItem } from './gathering';
import {
  daysBetween,
  type GatheringDates,
  gatheringDates,
  isTimed,
  requireLikelySpan,
  shifted,
  shiftedItem,
} from './gathering-clock';
import { tellAttendees } from './gathering-mail';
import { GATHERING_WATCHERS } from './gathering-points';
import type { GatheringChanges, GatheringInput } from './gathering-shapes';
import { Offerings } from './parts/offerings';
import { datesToChange, revise, spacing } from './series';

function requirePlace({ latitude = null, longitude = null }: Pick<GatheringInput, 'latitude' | 'longitude'>): void {
  if ((latitude === null) !== (longitude === null))
    throw invalidField(
      latitude === null ? 'latitude' : 'longitude',
      'Give both the latitude and the longitude, or neither.',
    );
  if (Math.abs(latitude ?? 0) > 90) throw invalidField('latitude', 'A latitude is from -90 to 90.');
  if (Math.abs(longitude ?? 0) > 180) throw invalidField('longitude', 'A longitude is from -180 to 180.');
}

/** A gathering that had no end of its own gets none when its start passes the old one. */
function newDates(was: Gathering, changes: GatheringChanges, kingdomZone: string): GatheringDates {
  const { start_date = was.start_date, timezone = was.timezone } = changes;
  const passed = start_date > was.end_date || isTimed(start_date) !== isTimed(was.end_date);
  const { end_date = was.end_date === was.start_date && passed ? null : was.end_date } = changes;
  return gatheringDates(start_date, end_date, timezone ?? kingdomZone);
}

const WHEN_AND_WHERE = ['start_date', 'end_date', 'starts_at', 'ends_at', 'location', 'latitude', 'longitude'] as const;
const differ = (a: Gathering, b: Gathering, keys: readonly (keyof Gathering)[]) =>
  keys.some((key) => a[key]?.valueOf() !== b[key]?.valueOf());

@Injectable()
export class ChangeGatherings {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly offerings: Offerings,
    private readonly registry: Registry,
  ) {}

  async create(actor: Actor, { activity_ids = [], repeat, ...input }: GatheringInput): Promise<Gathering> {
    const branch = (await this.trees.get()).activeInField(input.branch_id);
    actor.require(GatheringAbilities.edit, branch.id);
    requirePlace(input);
    const dates = gatheringDates(input.start_date, input.end_date, input.timezone ?? actor.calendar.zone);
    requireLikelySpan(dates);
    return this.db.command(actor, async (tx) => {
      const type = await typeInField(tx, input.gathering_type_id);
      const activities = await gatheringActivitiesInField(tx, activity_ids);
      const gathering = await tx.insert(Gathering, {
        ...input,
        ...dates,
        branch_id: branch.id,
        gathering_type_id: type.id,
      });
      await this.offerings.add(
        tx,
        gathering,
        activities.map(({ id }) => id),
      );
      await this.offerings.followType(tx, gathering);
      if (repeat) await repeatGathering(tx, gathering, repeat);
      return gathering;
    });
  }

  update(actor: Actor, id: string, changes: GatheringChanges, later?: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const all = await datesToChange(tx, id, later);
      const [first] = all;
      const { branch_id, gathering_type_id, activity_ids, start_date, end_date, timezone, ...fields } = changes;
      const branch = branch_id === undefined ? undefined : (await this.trees.get()).inField(branch_id);
      const type = gathering_type_id === undefined ? undefined : await typeInField(tx, gathering_type_id);
      const activities = activity_ids && (await gatheringActivitiesInField(tx, activity_ids));
      const dates = newDates(first, { start_date, end_date, timezone }, tx.calendar.zone);
      const redated = differ(first, { ...first, ...dates }, ['start_date', 'end_date', 'timezone']);

      if (redated) requireLikelySpan(dates);
      const offsetOf = spacing(all, dates.first_day);
      const closes = fields.preregister_closes_on;

      const moved: Gathering[] = [];

      for (const was of all) {
        if (branch && branch.id !== was.branch_id) await this.requireMayMove(actor, was, branch.public_id);
        const on = (value: string) => shifted(value, offsetOf(was), dates.timezone);
        const is = await tx.update(Gathering, was, {
          ...fields,
          ...(closes && { preregister_closes_on: addDays(closes, offsetOf(was)) }),
          ...(redated && gatheringDates(on(dates.start_date), on(dates.end_date), dates.timezone)),
          branch_id: branch?.id,
          gathering_type_id: type?.id,
        });
        requirePlace(is);
        const rearranged =
          activities &&
          (await this.setActivities(
            tx,
            was,
            is,
            activities.map(({ id }) => id),
          ));
        if (!activities && is.gathering_type_id !== was.gathering_type_id) await this.offerings.followType(tx, is);
        await this.moveSchedule(tx, was, is);
        if (is !== was || rearranged) await revise(tx, [is]);
        if (differ(was, is, WHEN_AND_WHERE) && !is.cancelled_at) moved.push(is);
      }
      await tellAttendees(tx, 'changed', moved);
    });
  }

  publish(actor: Actor, id: string, published: boolean, later?: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const all = await datesToChange(
        tx,
        id,
        later,
        async ({ branch_id }) => void actor.require(GatheringAbilities.publish, branch_id),
      );
      const changes = { published_on: published ? tx.now : null, published_by: published ? actor.memberId : null };
      const others = all.filter(({ published_on }) => Boolean(published_on) !== published);
      await this.mark(tx, others, changes, published ? 'published' : 'unpublished');
    });
  }

  cancel(actor: Actor, id: string, reason: string | null, later?: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const standing = (await datesToChange(tx, id, later)).filter(({ cancelled_at }) => !cancelled_at);
      if (!standing.length) throw conflict('WRONG_STATE', 'This gathering is cancelled already.');
      for (const one of standing) for (const watcher of this.watchers) await watcher.cancelling?.(tx, one);
      await tellAttendees(
        tx,
        'cancelled',
        await this.mark(tx, standing, { cancelled_at: tx.now, cancellation_reason: reason }, 'cancelled'),
      );
    });
  }

  restore(actor: Actor, id: string, later?: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const cancelled = (await datesToChange(tx, id, later)).filter(({ cancelled_at }) => cancelled_at);
      if (!cancelled.length) throw conflict('WRONG_STATE', 'This gathering is not cancelled.');
      await tellAttendees(
        tx,
        'restored',
        await this.mark(tx, cancelled, { cancelled_at: null, cancellation_reason: null }, 'restored'),
      );
    });
  }

  delete(actor: Actor, id: string, later?: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const all = await datesToChange(
        tx,
        id,
        later,
        async ({ branch_id }) => void actor.require(GatheringAbilities.edit, branch_id),
      );
      for (const one of all) for (const watcher of this.watchers) await watcher.deleting?.(tx, one);
      await tellAttendees(
        tx,
        'cancelled',
        all.filter(({ cancelled_at }) => !cancelled_at).map((one) => ({ ...one, deleted: tx.now })),
      );
      await tx.remove(Gathering, all);
    });
  }

  private get watchers() {
    return this.registry.all(GATHERING_WATCHERS);
  }

  private async mark(tx: Transaction, gatherings: Gathering[], changes: Partial<Gathering>, action: string) {
    await revise(tx, gatherings);
    return tx.updateAll(
      Gathering,
      gatherings.map((one) => [one, changes]),
      { action },
    );
  }

  /** Its branch decides which officers reach it, so a steward does not change that. */
  private async requireMayMove(actor: Actor, { branch_id }: Gathering, to: string): Promise<void> {
    for (const id of [branch_id, (await this.trees.get()).activeInField(to).id])
      actor.require(GatheringAbilities.edit, id);
  }

  /** Under a new type, what the old one fixed may go, and what the new one brings stays. */
  private async setActivities(tx: Transaction, was: Gathering, is: Gathering, ids: number[]): Promise<boolean> {
    const brought = is.gathering_type_id === was.gathering_type_id ? [] : await this.offerings.followType(tx, is);
    return this.offerings.set(tx, is, [...ids, ...brought]);
  }

  /** The schedule follows a gathering that is put off or brought forward whole, and keeps its times. */
  private async moveSchedule(tx: Transaction, was: Gathering, is: Gathering): Promise<void> {
    const days = daysBetween(was.first_day, is.first_day);
    if (!days || days !== daysBetween(was.last_day, is.last_day)) return;
    const items = await tx.findAll(ScheduleItem, { gathering_id: is.id });
    await tx.updateAll(
      ScheduleItem,
      items.map((item) => [item, shiftedItem(item, days, is.timezone)]),
      false,
    );
  }
}
