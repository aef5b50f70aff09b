import { Gathering, GatheringAbilities, isStaff, isSteward } from '@chancery/gatherings/api';
import { type Ability, type Actor, notFound, raise, Reach, type Reader, Transaction } from '@chancery/platform';
import { Waiver, WaiverAbilities } from './waiver';

const { view, upload, manage } = WaiverAbilities;
export const ANY_WAIVER_ABILITY = [view, upload, manage] as const;

export const waiverReach = (actor: Actor): Reach => Reach.union(ANY_WAIVER_ABILITY.map((one) => actor.reach(one)));

/** `sees` is what is owed and what has come. `reads` is the scans themselves. */
export type Rights = Record<'sees' | 'reads' | 'sends' | 'readies' | 'manages', boolean>;
const ABILITY_FOR: Record<keyof Rights, Ability> = {
  sees: view,
  reads: view,
  sends: upload,
  readies: upload,
  manages: manage,
};

/** A deleted gathering is no longer anyone's to run, so only waiver officers reach its waivers. */
export async function rightsAt(reader: Reader, actor: Actor, gathering: Gathering): Promise<Rights> {
  const can = (ability: Ability) => actor.can(ability, gathering.branch_id);
  const [manages, live] = [can(manage), !gathering.deleted];
  const staff = !manages && live && (await isStaff(reader, actor, gathering));
  const reads = manages || staff || can(view);
  const sends = manages || (live && can(upload)) || (staff && (await isSteward(reader, actor, gathering)));
  const readies = sends || (live && can(GatheringAbilities.edit));
  return { sees: reads || readies, reads, sends, readies, manages };
}

async function reach(reader: Reader, actor: Actor, where: Partial<Gathering>, right: keyof Rights) {
  const options = { withDeleted: true, lock: reader instanceof Transaction };
  const gathering = (await reader.find(Gathering, where, options)) ?? raise(notFound('Gathering'));
  const rights = await rightsAt(reader, actor, gathering);
  if (gathering.deleted && !rights.sees) throw notFound('Gathering');
  if (!rights[right]) actor.require(gathering.deleted ? manage : ABILITY_FOR[right], gathering.branch_id);
  return { gathering, rights };
}

/** In a transaction these two lock the gathering, so that the commands on its waivers take turns. */
export const reachGathering = (reader: Reader, actor: Actor, public_id: string, right: keyof Rights) =>
  reach(reader, actor, { public_id }, right);

export async function reachWaiver(reader: Reader, actor: Actor, public_id: string, right: keyof Rights) {
  const find = async () => (await reader.find(Waiver, { public_id })) ?? raise(notFound('Waiver'));
  const seen = await find();
  const reached = await reach(reader, actor, { id: seen.gathering_id }, right);
  return { ...reached, waiver: reader instanceof Transaction ? await find() : seen };
}
