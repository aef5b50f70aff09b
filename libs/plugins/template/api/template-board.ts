import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import {
  type Actor,
  allowed,
  type Badge,
  BADGES,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  type Grid,
  type GridDefinition,
  GRIDS,
  Int,
  nameColumn,
  sql,
} from '@chancery/platform';
import { TemplateAbilities } from './template-notice';

@Injectable()
@Contributes(GRIDS)
export class TemplateGrid implements Grid {
  readonly key = 'Template.index.main';
  readonly title = 'Notices';
  readonly access = [TemplateAbilities.view];

  define(actor: Actor): GridDefinition {
    return {
      from: sql`template_notices n JOIN branches b ON b.id = n.branch_id`,
      where: actor.reach(TemplateAbilities.view).sql('n.branch_id'),
      id: sql`n.public_id`,
      tieBreak: sql`n.id`,
      columns: [
        nameColumn('n', { label: 'Notice', link: '/template/{id}' }),
        branchColumn(),
        { key: 'created', label: 'Posted', type: 'datetime', value: sql`n.created` },
      ],
      sort: [{ field: 'created', direction: 'desc' }],
    };
  }
}

export class TemplateBranchFields {
  @Int() template_notice_count!: number;
}

/** The badge in the navigation, and a field and a tab on each branch. */
@Injectable()
@Contributes(BADGES)
@Contributes(DETAILS)
export class TemplateCounts implements Badge, DetailExtension {
  readonly path = '/template';
  readonly subject = 'branch';

  constructor(private readonly db: Database) {}

  count(actor: Actor): Promise<number> {
    return this.db.count(sql`template_notices WHERE ${actor.reach(TemplateAbilities.view).sql('branch_id')}`);
  }

  async extend(actor: Actor, { id }: DetailSubject) {
    if (!actor.can(TemplateAbilities.view, id)) return {};
    return {
      fields: { template_notice_count: await this.db.count(sql`template_notices WHERE branch_id = ${id}`) },
      actions: allowed({ 'template.view': true, 'template.post': actor.can(TemplateAbilities.post, id) }),
    };
  }
}
