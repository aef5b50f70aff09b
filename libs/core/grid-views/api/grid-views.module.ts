import { Domain } from '@chancery/platform';
import { BulkActions } from './bulk/bulk-actions';
import { ExportGrids } from './export/export-grids';
import { Grids } from './grids';
import { GridsController } from './grids.controller';
import { ReadGrids } from './read-grids';
import { createGridViews, GridAbilities, GridDefault, GridView } from './views/grid-view';
import { GridViewsController } from './views/grid-views.controller';
import { SavedViews } from './views/saved-views';

@Domain({
  name: 'Grids',
  description: 'Every list: search, filters, saved views and export.',
  controllers: [GridsController, GridViewsController],
  providers: [Grids, ReadGrids, ExportGrids, BulkActions, SavedViews],
  entities: [GridView, GridDefault],
  migrations: [createGridViews],
  abilities: GridAbilities,
})
export class GridViewsModule {}
