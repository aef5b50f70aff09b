import { Injectable } from '@nestjs/common';
import { type Gathering, GATHERING_WATCHERS, type GatheringWatcher, Offering } from '@chancery/gatherings/api';
import {
  type Actor,
  conflict,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  fieldRefusal,
  forbidden,
  listed,
  type Transaction,
} from '@chancery/platform';
import { askedFor, hasPart, standingOf, typesInUse } from './requirements';
import { Waiver, WaiverAbilities } from './waiver';
import { rightsAt } from './waiver-access';
import type { WaiverGatheringFields } from './waiver-shapes';

/** The tab on a gathering's page. */
@Injectable()
@Contributes(DETAILS)
export class WaiverDetails implements DetailExtension<'gathering'> {
  readonly subject = 'gathering';

  constructor(private readonly db: Database) {}

  async extend(actor: Actor, gathering: Gathering) {
    if (!(await rightsAt(this.db, actor, gathering)).sees) return {};
    const standing = await standingOf(this.db, gathering);
    const fields: WaiverGatheringFields = {
      waivers_missing: standing.closed_at ? 0 : standing.missing.length,
      has_waivers: hasPart(standing),
    };
    return { fields, actions: ['waivers.view'] };
  }
}

@Injectable()
@Contributes(GATHERING_WATCHERS)
export class WaiverWatcher implements GatheringWatcher {
  async removingActivities(tx: Transaction, { id, branch_id }: Gathering, removed: number[]): Promise<void> {
    const sent = await tx.findAll(Waiver, { gathering_id: id, declined_at: null });
    if (!sent.length) return;
    if (!tx.actor.can(WaiverAbilities.manage, branch_id)) {
      const message = 'Waivers have been sent for this gathering. Ask the waiver secretary to remove the activity.';
      throw forbidden(message, [{ code: 'HAS_WAIVERS', message }]);
    }
    const types = (await typesInUse(tx)).filter((type) => sent.some((one) => one.waiver_type_id === type.id));
    const had = (await tx.findAll(Offering, { gathering_id: id })).map((one) => one.gathering_activity_id);
    const kept = had.filter((activity) => !removed.includes(activity));
    const stillAsked = askedFor(types, kept);
    const orphans = askedFor(types, removed).filter((type) => !stillAsked.includes(type));
    if (orphans.length)
      throw fieldRefusal(
        'HAS_WAIVERS',
        'activity_ids',
        `No other activity here asks for ${listed(orphans.map(({ name }) => name))}, which has been sent. Decline that or change its type first.`,
      );
  }

  /** Its waivers stay, for waiver officers and for retention. */
  async deleting(tx: Transaction, { id, name, branch_id }: Gathering): Promise<void> {
    if (!tx.actor.can(WaiverAbilities.manage, branch_id) && (await tx.find(Waiver, { gathering_id: id })))
      throw conflict(
        'HAS_WAIVERS',
        `Waivers have been sent for ${name}, so deleting it takes waivers.manage too. You can cancel it instead.`,
      );
  }
}
