import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  conflict,
  Creates,
  Database,
  Editable,
  Lists,
  Needs,
  Page,
  PageQuery,
  PlaceInput,
  type Reader,
  recordInPath,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { Catalogues } from '@chancery/rbac/api';
import { AwardAbilities } from '../award-abilities';
import { Award, AwardLevel, LEVEL_ORDER } from './award';
import { AwardLevelChanges, AwardLevelDetail, AwardLevelInput } from './award-shapes';

const present = ({ public_id, name, position, permission_ids }: AwardLevel): AwardLevelDetail => ({
  id: public_id,
  name,
  position,
  permission_ids,
});
const find = (reader: Reader, id: string) => recordInPath(reader, AwardLevel, id, 'Level');

@Controller('awards/levels')
@Editable(AwardLevel)
export class AwardLevelsController {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
  ) {}

  @Get()
  @SignedIn()
  @Lists(AwardLevelDetail, 'List award levels, the lowest first')
  async list(@Query() query: PageQuery) {
    return Page.of(
      (await this.db.findAll(AwardLevel)).sort((a, b) => a.position - b.position),
      query,
    ).map(present);
  }

  @Get(':id')
  @SignedIn()
  @Returns(AwardLevelDetail, 'Read an award level')
  async read(@Param('id') id: string) {
    return present(await find(this.db, id));
  }

  @Post()
  @Needs(AwardAbilities.manage)
  @Creates(AwardLevelDetail, 'Add an award level above the others')
  async create(@Acting() actor: Actor, @Body() input: AwardLevelInput) {
    await this.checkPermissions(input);
    return present(await this.db.command(actor, (tx) => LEVEL_ORDER.append(tx, input)));
  }

  @Patch(':id')
  @Needs(AwardAbilities.manage)
  @Returns(AwardLevelDetail, 'Change an award level')
  update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: AwardLevelChanges) {
    return this.db.command(actor, async (tx) => {
      const level = await find(tx, id);
      await this.checkPermissions(changes, level.permission_ids);
      return present(await tx.update(AwardLevel, level, changes));
    });
  }

  @Post(':id/move')
  @Needs(AwardAbilities.manage)
  @Returns(AwardLevelDetail, 'Move an award level in the order')
  async move(@Acting() actor: Actor, @Param('id') id: string, @Body() place: PlaceInput) {
    const level = await find(this.db, id);
    return present(await this.db.command(actor, (tx) => LEVEL_ORDER.move(tx, level, place)));
  }

  @Delete(':id')
  @Needs(AwardAbilities.manage)
  @ReturnsNothing('Delete an award level that has no awards')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.db.command(actor, async (tx) => {
      const level = await find(tx, id);
      if (await tx.find(Award, { level_id: level.id })) throw conflict('IN_USE', 'This level still has awards.');
      await LEVEL_ORDER.remove(tx, level);
    });
  }

  private async checkPermissions({ permission_ids = [] }: AwardLevelChanges, kept: number[] = []): Promise<void> {
    const catalogue = await this.catalogues.get();
    for (const id of permission_ids) if (!kept.includes(id)) catalogue.permissionInField(id, 'permission_ids');
  }
}
