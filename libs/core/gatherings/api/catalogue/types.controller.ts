import { Controller, Post } from '@nestjs/common';
import { PartialType } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  CLEARABLE,
  conflict,
  Editable,
  Flag,
  NamedCatalogue,
  Needs,
  NULLABLE,
  OPTIONAL,
  Prose,
  RecordRef,
  ReturnsNothing,
  sql,
  Text,
  type Transaction,
  unique,
} from '@chancery/platform';
import { Gathering, GatheringAbilities, GatheringType, UsualActivity } from '../gathering';
import { GatheringTypeRef } from '../gathering-shapes';
import { gatheringActivitiesInField } from './find-entries';
import { addStarterTypes } from './starter-types';

class GatheringTypeInput {
  @Text() name!: string;
  @Prose(CLEARABLE) description?: string | null;
  @Text({ optional: true, pattern: [/^#[0-9a-f]{6}$/i, 'must be a colour such as #24507f'] }) color?: string;
  @Flag(OPTIONAL) clonable?: boolean;
  @RecordRef({ optional: true, list: true, description: 'Activities that each new gathering starts with.' })
  activity_ids?: string[];
  @RecordRef({ optional: true, list: true, description: 'Activities that it gets and cannot drop.' })
  fixed_activity_ids?: string[];
}

class GatheringTypeChanges extends PartialType(GatheringTypeInput, { skipNullProperties: false }) {}

class GatheringTypeDetail extends GatheringTypeRef {
  @Text(NULLABLE) description!: string | null;
  @Flag() clonable!: boolean;
  @Text({ list: true }) activity_ids!: string[];
  @Text({ list: true }) fixed_activity_ids!: string[];
}

@Controller('gathering-types')
@Editable(GatheringType)
export class GatheringTypesController extends NamedCatalogue({
  entity: GatheringType,
  one: 'a type of gathering',
  many: 'the types of gathering',
  what: 'Type',
  manage: GatheringAbilities.manage,
  shapes: { input: GatheringTypeInput, changes: GatheringTypeChanges, detail: GatheringTypeDetail },
  heldBy: [Gathering, 'gathering_type_id', 'Some gatherings are of this type. Give them another first.'],
}) {
  protected override readonly pageSizes = { usual: 200, most: 1000 };

  @Post('starters')
  @Needs(GatheringAbilities.manage)
  @ReturnsNothing('Adopt the starter types and activities, in a kingdom that has no type')
  adopt(@Acting() actor: Actor) {
    return this.db.command(actor, async (tx) => {
      if (await tx.find(GatheringType, {}))
        throw conflict('WRONG_STATE', 'The starter types are for a kingdom that has none yet.');
      await addStarterTypes(tx);
    });
  }

  protected override async store(tx: Transaction, values: GatheringTypeChanges, row?: GatheringType) {
    const { activity_ids, fixed_activity_ids, ...fields } = values;
    const type = await super.store(tx, fields, row);
    const had = await tx.findAll(UsualActivity, { gathering_type_id: type.id });
    const idsOf = async (refs: string[] | undefined, fixed: boolean, field: string) =>
      refs
        ? (await gatheringActivitiesInField(tx, refs, field)).map(({ id }) => id)
        : had.filter((one) => one.not_removable === fixed).map((one) => one.gathering_activity_id);
    if (!activity_ids && !fixed_activity_ids) return type;

    const fixed = await idsOf(fixed_activity_ids, true, 'fixed_activity_ids');
    const all = unique([...fixed, ...(await idsOf(activity_ids, false, 'activity_ids'))]);
    await tx.remove(UsualActivity, had, false);
    await tx.insertAll(
      UsualActivity,
      all.map((id) => ({ gathering_type_id: type.id, gathering_activity_id: id, not_removable: fixed.includes(id) })),
      false,
    );
    if (row)
      tx.audit({ action: 'activities changed', entity_type: 'gathering_types', entity_id: type.id, label: type.name });
    return type;
  }

  protected override async present({
    id,
    public_id,
    name,
    color,
    description,
    clonable,
  }: GatheringType): Promise<GatheringTypeDetail> {
    const usual = await this.db.rows<{
      id: string;
      fixed: boolean;
    }>(sql`SELECT a.public_id AS id, u.not_removable AS fixed
      FROM gathering_type_activities u JOIN gathering_activities a ON a.id = u.gathering_activity_id AND a.deleted IS NULL
      WHERE u.gathering_type_id = ${id} ORDER BY u.id`);
    const those = (fixed: boolean) => usual.filter((one) => one.fixed === fixed).map((one) => one.id);
    return {
      id: public_id,
      name,
      color,
      description,
      clonable,
      activity_ids: those(false),
      fixed_activity_ids: those(true),
    };
  }
}
