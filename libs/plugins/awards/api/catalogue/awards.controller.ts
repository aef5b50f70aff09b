import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { gatheringActivitiesInField } from '@chancery/gatherings/api';
import {
  Acting,
  Actor,
  Creates,
  Database,
  Editable,
  inNameOrder,
  invalidField,
  Lists,
  Needs,
  notFound,
  Open,
  Page,
  PageQuery,
  raise,
  recordInField,
  recordInPath,
  Returns,
  ReturnsNothing,
  sql,
  type Transaction,
  unique,
} from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { Award, AWARD_TABLES, AwardDomain, AwardLevel, MOST_TODOS } from './award';
import { AwardChanges, AwardDetail, AwardInput } from './award-shapes';

const named = (alias: string, as: string) =>
  sql.raw(
    `${alias}.public_id AS ${as}_id, json_build_object('id', ${alias}.public_id, 'name', ${alias}.name) AS ${as}`,
  );

const COLUMNS = sql`w.public_id AS id, w.name, w.abbreviation, w.description, w.insignia, w.specialties, w.todos,
  ARRAY(SELECT public_id FROM gathering_activities WHERE id = ANY(w.gathering_activity_ids) AND deleted IS NULL ORDER BY id) AS gathering_activity_ids,
  ${named('d', 'domain')}, ${named('l', 'level')}, ${named('b', 'branch')}`;

@Controller('awards/awards')
@Editable(Award)
export class AwardsController {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
  ) {}

  @Get()
  @Open()
  @Lists(AwardDetail, 'List awards, the lowest level first')
  list(@Query() query: PageQuery) {
    const listing = {
      select: COLUMNS,
      from: AWARD_TABLES,
      where: sql`w.deleted IS NULL`,
      order: sql`l.position, ${inNameOrder('w.name::text')}, w.id`,
    };
    return Page.read<AwardDetail>(this.db, listing, query, { usual: 200, most: 1000 });
  }

  @Get(':id')
  @Open()
  @Returns(AwardDetail, 'Read an award')
  async read(@Param('id') id: string) {
    const query = sql`SELECT ${COLUMNS} FROM ${AWARD_TABLES} WHERE w.deleted IS NULL AND w.public_id = ${id}`;
    return (await this.db.first<AwardDetail>(query)) ?? raise(notFound('Award'));
  }

  @Post()
  @Needs(AwardAbilities.manage)
  @Creates(AwardDetail, 'Add an award')
  async create(@Acting() actor: Actor, @Body() input: AwardInput) {
    return this.read(
      (await this.db.command(actor, async (tx) => tx.insert(Award, await this.resolve(tx, input)))).public_id,
    );
  }

  @Patch(':id')
  @Needs(AwardAbilities.manage)
  @Returns(AwardDetail, 'Change an award')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: AwardChanges) {
    await this.db.command(actor, async (tx) =>
      tx.update(Award, await recordInPath(tx, Award, id, 'Award'), await this.resolve(tx, changes)),
    );
    return this.read(id);
  }

  @Delete(':id')
  @Needs(AwardAbilities.manage)
  @ReturnsNothing('Retire an award. Its recommendations stay')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.db.command(actor, async (tx) => tx.remove(Award, await recordInPath(tx, Award, id, 'Award')));
  }

  private async resolve(
    tx: Transaction,
    { domain_id, level_id, branch_id, specialties, todos, gathering_activity_ids: refs, ...fields }: AwardChanges,
  ): Promise<Partial<Award>> {
    if (todos && todos.length > MOST_TODOS) throw invalidField('todos', `An award has at most ${MOST_TODOS} to-dos.`);
    const activities = refs && (await gatheringActivitiesInField(tx, refs, 'gathering_activity_ids'));
    return {
      ...fields,
      todos: todos && unique(todos.filter(Boolean)),
      gathering_activity_ids: activities && unique(activities.map(({ id }) => id)),
      specialties: specialties && unique(specialties.filter(Boolean)),
      domain_id: domain_id ? (await recordInField(tx, AwardDomain, domain_id, 'domain_id', 'domain')).id : undefined,
      level_id: level_id ? (await recordInField(tx, AwardLevel, level_id, 'level_id', 'level')).id : undefined,
      branch_id: branch_id ? (await this.trees.get(tx)).inField(branch_id).id : undefined,
    };
  }
}
