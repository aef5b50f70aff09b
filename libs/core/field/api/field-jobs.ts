import { Injectable } from '@nestjs/common';
import { type Gathering, GatheringAbilities, isSteward } from '@chancery/gatherings/api';
import {
  type Actor,
  addDays,
  allowed,
  Calendar,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  DomainError,
  forbidden,
  type Reader,
  Registry,
} from '@chancery/platform';
import { FIELD_AUTHORIZERS, type FieldAuthorizer } from './field-authorizer';
import { Pack } from './field-record';

const DAYS_KEPT = 7;

export const packExpiry = ({ last_day, timezone }: Gathering): Date =>
  new Calendar(new Date(0), timezone).endOf(addDays(last_day, DAYS_KEPT));

export const worksGate = async (reader: Reader, actor: Actor, gathering: Gathering): Promise<boolean> =>
  actor.can(GatheringAbilities.gate, gathering.branch_id) || isSteward(reader, actor, gathering);

export const takerOf = (actor: Actor) => ({
  member_id: actor.memberId,
  service_principal_id: actor.kind === 'service' ? actor.id : null,
});

export async function ownPack(reader: Reader, actor: Actor, public_id: string): Promise<Pack> {
  const pack = await reader.find(Pack, { public_id });
  if (!pack)
    throw new DomainError(
      404,
      'UNKNOWN_PACK',
      'The kingdom has no record of this pack, as after a restore. Take the gathering offline again, and your records will go.',
    );
  const { member_id, service_principal_id } = takerOf(actor);
  if (pack.member_id !== member_id || pack.service_principal_id !== service_principal_id)
    throw forbidden('Someone else took this pack. Its records go when they sign in on this device.');
  return pack;
}

/** Who may do which job at a gathering. */
@Injectable()
@Contributes(DETAILS)
export class FieldJobs implements DetailExtension<'gathering'> {
  readonly subject = 'gathering';

  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  get authorizer(): FieldAuthorizer | undefined {
    return this.registry.active(FIELD_AUTHORIZERS)[0];
  }

  async of(actor: Actor, gathering: Gathering): Promise<Pick<Pack, 'works_gate' | 'authorizes'>> {
    return {
      works_gate: await worksGate(this.db, actor, gathering),
      authorizes: (await this.authorizer?.authorizes(actor)) ?? false,
    };
  }

  async requireAny(actor: Actor, gathering: Gathering) {
    const jobs = await this.of(actor, gathering);
    if (!jobs.works_gate && !jobs.authorizes) actor.require(GatheringAbilities.gate, gathering.branch_id);
    return jobs;
  }

  async extend(actor: Actor, gathering: Gathering) {
    const { works_gate, authorizes } = await this.of(actor, gathering);
    const held = !gathering.cancelled_at && actor.calendar.now < packExpiry(gathering);
    return { actions: allowed({ take_offline: held && (works_gate || authorizes), view_sign_ins: works_gate }) };
  }
}
