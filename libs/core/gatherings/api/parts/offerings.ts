import { Injectable } from '@nestjs/common';
import { fieldRefusal, Registry, sql, type Transaction, unique } from '@chancery/platform';
import { type Gathering, GatheringActivity, Offering, UsualActivity } from '../gathering';
import { GATHERING_WATCHERS } from '../gathering-points';

/** Which activities a gathering has. `add`, `remove` and `set` say whether anything changed. */
@Injectable()
export class Offerings {
  constructor(private readonly registry: Registry) {}

  /** Adds its type's activities, and fixes those that the type fixes. None is removed. Returns the type's. */
  async followType(tx: Transaction, gathering: Gathering): Promise<number[]> {
    const usual = await tx.findAll(
      UsualActivity,
      sql`gathering_type_id = ${gathering.gathering_type_id} AND gathering_activity_id IN (SELECT id FROM gathering_activities WHERE deleted IS NULL)`,
    );
    const ids = usual.map((one) => one.gathering_activity_id);
    await this.add(tx, gathering, ids);
    const fixed = usual.filter((one) => one.not_removable).map((one) => one.gathering_activity_id);
    const all = await tx.findAll(Offering, { gathering_id: gathering.id });
    await tx.updateAll(
      Offering,
      all.map((one) => [one, { not_removable: fixed.includes(one.gathering_activity_id) }]),
      false,
    );
    return ids;
  }

  async add(tx: Transaction, gathering: Gathering, activityIds: number[]): Promise<boolean> {
    const had = await tx.findAll(Offering, { gathering_id: gathering.id });
    const added = unique(activityIds).filter((id) => !had.some((one) => one.gathering_activity_id === id));
    const last = Math.max(0, ...had.map(({ position }) => position));
    const rows = added.map((id, index) => ({
      gathering_id: gathering.id,
      gathering_activity_id: id,
      position: last + index + 1,
    }));
    await tx.insertAll(Offering, rows, false);
    return this.record(tx, gathering, 'activities added', added);
  }

  /** Its lines stay in the schedule. */
  async remove(tx: Transaction, gathering: Gathering, removed: Offering[]): Promise<boolean> {
    const fixed = removed.find(({ not_removable }) => not_removable);
    if (fixed) {
      const { name } = (await tx.find(GatheringActivity, { id: fixed.gathering_activity_id }, { withDeleted: true }))!;
      throw fieldRefusal(
        'ACTIVITY_FIXED',
        'activity_ids',
        `Every gathering of this type has ${name}, so it cannot be removed.`,
      );
    }
    const ids = removed.map((one) => one.gathering_activity_id);
    if (!ids.length) return false;
    for (const watcher of this.registry.all(GATHERING_WATCHERS)) await watcher.removingActivities?.(tx, gathering, ids);
    await tx.rows(sql`UPDATE gathering_schedule SET gathering_activity_id = NULL
      WHERE gathering_id = ${gathering.id} AND gathering_activity_id = ANY(${ids})`);
    await tx.remove(Offering, removed, false);
    return this.record(tx, gathering, 'activities removed', ids);
  }

  /** Makes them these, in this order. */
  async set(tx: Transaction, gathering: Gathering, activityIds: number[]): Promise<boolean> {
    const added = await this.add(tx, gathering, activityIds);
    const all = await tx.findAll(Offering, { gathering_id: gathering.id });
    const place = (one: Offering) => activityIds.indexOf(one.gathering_activity_id) + 1;
    await tx.updateAll(
      Offering,
      all.filter(place).map((one) => [one, { position: place(one) }]),
      false,
    );
    return (
      (await this.remove(
        tx,
        gathering,
        all.filter((one) => !place(one)),
      )) || added
    );
  }

  private async record(tx: Transaction, { id, name }: Gathering, action: string, ids: number[]): Promise<boolean> {
    if (!ids.length) return false;
    const activities = await tx.column<string>(sql`SELECT name FROM gathering_activities WHERE id = ANY(${ids})`);
    tx.audit({ action, entity_type: 'gatherings', entity_id: id, label: name, after: { activities } });
    return true;
  }
}
