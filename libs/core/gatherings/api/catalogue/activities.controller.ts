import { Controller } from '@nestjs/common';
import { PartialType } from '@nestjs/swagger';
import { CLEARABLE, Editable, Flag, NamedCatalogue, NamedRef, NULLABLE, Prose, Text } from '@chancery/platform';
import { GatheringAbilities, GatheringActivity, Offering } from '../gathering';

class GatheringActivityInput {
  @Text() name!: string;
  @Prose(CLEARABLE) description?: string | null;
  @Flag({ optional: true, description: 'It is an order’s meeting.' }) is_circle?: boolean;
}

class GatheringActivityChanges extends PartialType(GatheringActivityInput, { skipNullProperties: false }) {}

class GatheringActivityDetail extends NamedRef {
  @Text(NULLABLE) description!: string | null;
  @Flag() is_circle!: boolean;
}

@Controller('gathering-activities')
@Editable(GatheringActivity)
export class GatheringActivitiesController extends NamedCatalogue({
  entity: GatheringActivity,
  one: 'an activity of gatherings',
  many: 'the activities of gatherings',
  what: 'Activity',
  manage: GatheringAbilities.manage,
  shapes: { input: GatheringActivityInput, changes: GatheringActivityChanges, detail: GatheringActivityDetail },
  heldBy: [Offering, 'gathering_activity_id', 'A gathering has had this activity, so it stays. You can rename it.'],
}) {
  protected override readonly pageSizes = { usual: 200, most: 1000 };

  protected override present({ public_id, name, description, is_circle }: GatheringActivity): GatheringActivityDetail {
    return { id: public_id, name, description, is_circle };
  }
}
