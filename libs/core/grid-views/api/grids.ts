import { Injectable } from '@nestjs/common';
import {
  type Actor,
  BULK_ACTIONS,
  forbidden,
  type Grid,
  type GridBulkAction,
  type GridColumn,
  type GridDefinition,
  type GridFeatures,
  GRIDS,
  invalid,
  jsonPathValues,
  notFound,
  raise,
  Registry,
  satisfies,
} from '@chancery/platform';

const ALL_FEATURES: GridFeatures = {
  view_tabs: true,
  all_tab: true,
  add_views: true,
  filter: true,
  filter_pills: true,
  column_picker: true,
};

/** A grid as one reader has it. A column that they may see in no row is not there at all. */
export class OpenGrid {
  readonly columns: GridColumn[];
  readonly features: GridFeatures;

  constructor(
    readonly actor: Actor,
    readonly grid: Grid,
    readonly definition: GridDefinition,
  ) {
    this.columns = definition.columns.filter(({ visibleWhere }) => visibleWhere !== false);
    this.features = { ...ALL_FEATURES, ...definition.features };
  }

  get mayExport(): boolean {
    const ability = this.grid.exportAbility;
    return !!ability && (this.definition.exportWhere ? this.actor.can(ability) : this.actor.reach(ability).everywhere);
  }

  requireFiltering(): void {
    if (!this.features.filter) throw forbidden('This grid cannot be searched or filtered.');
  }

  /** A declared column, or a path into a `json` one. */
  column(key: string): GridColumn {
    return (
      this.columns.find((column) => column.key === key) ??
      this.pathColumn(key) ??
      raise(invalid(`There is no column ${key.slice(0, 100)} that you may see in this grid.`))
    );
  }

  private pathColumn(key: string): GridColumn | undefined {
    const [, root, steps = ''] = /^(\w+)([.[].*)$/s.exec(key) ?? [];
    const whole = this.columns.find((column) => column.key === root && column.type === 'json' && !column.path);
    if (!whole) return undefined;
    const path = `$${steps}`;
    jsonPathValues(whole.value, path);
    return { ...whole, key, label: steps.replace(/^\./, ''), path, required: false, hidden: true };
  }
}

@Injectable()
export class Grids {
  constructor(private readonly registry: Registry) {}

  mayOpen(actor: Actor, key: string): boolean {
    return this.registry.active(GRIDS).some((grid) => grid.key === key && satisfies(actor, grid.access));
  }

  bulkActions(actor: Actor, key: string): GridBulkAction[] {
    if (actor.viewer) return [];
    return this.registry.active(BULK_ACTIONS).filter((action) => action.grids.includes(key) && action.offeredTo(actor));
  }

  async open(actor: Actor, key: string): Promise<OpenGrid> {
    const grid = this.registry.active(GRIDS).find((candidate) => candidate.key === key) ?? raise(notFound('Grid'));
    if (typeof grid.access !== 'string') actor.requireAny(grid.access);
    return new OpenGrid(actor, grid, await grid.define(actor));
  }
}
