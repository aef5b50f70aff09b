import { Domain } from '@chancery/platform';

@Domain({ name: 'Grids', description: 'Every list: search, filters, saved views and export.' })
export class GridViewsModule {}
