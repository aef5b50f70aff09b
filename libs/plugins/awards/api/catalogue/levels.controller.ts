import { Controller } from '@nestjs/common';
import { Editable, NamedCatalogue } from '@chancery/platform';
import { Catalogues } from '@chancery/rbac/api';
import { AwardAbilities } from '../award-abilities';
import { Award, AwardLevel, LEVEL_ORDER } from './award';
import { AwardLevelChanges, AwardLevelDetail, AwardLevelInput } from './award-shapes';

@Controller('awards/levels')
@Editable(AwardLevel)
export class AwardLevelsController extends NamedCatalogue({
  entity: AwardLevel,
  one: 'an award level',
  what: 'Level',
  manage: AwardAbilities.manage,
  shapes: { input: AwardLevelInput, changes: AwardLevelChanges, detail: AwardLevelDetail },
  heldBy: [Award, 'level_id', 'This level still has awards.'],
  order: LEVEL_ORDER,
}) {
  constructor(private readonly catalogues: Catalogues) {
    super();
  }

  protected override present({ public_id, name, position, permission_ids }: AwardLevel): AwardLevelDetail {
    return { id: public_id, name, position, permission_ids };
  }

  protected override async check({ permission_ids = [] }: AwardLevelChanges, level?: AwardLevel): Promise<void> {
    const catalogue = await this.catalogues.get();
    for (const id of permission_ids)
      if (!level?.permission_ids.includes(id)) catalogue.permissionInField(id, 'permission_ids');
  }
}
