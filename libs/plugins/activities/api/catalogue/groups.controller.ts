import { Controller } from '@nestjs/common';
import { Editable, NamedCatalogue } from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { Activity, ActivityGroup } from './activity';
import { GroupChanges, GroupInput } from './activity-shapes';

@Controller('activities/groups')
@Editable(ActivityGroup)
export class ActivityGroupsController extends NamedCatalogue({
  entity: ActivityGroup,
  one: 'an activity group',
  what: 'Activity group',
  manage: ActivityAbilities.manage,
  shapes: { input: GroupInput, changes: GroupChanges },
  heldBy: [Activity, 'activity_group_id', 'This group still has activities.'],
}) {
  protected override readonly pageSizes = { usual: 200, most: 1000 };
}
