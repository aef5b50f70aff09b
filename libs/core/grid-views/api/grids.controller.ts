import { applyDecorators, Body, Controller, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ApiExtraModels, ApiOperation, ApiQuery, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  ErrorResponse,
  Pagination,
  Returns,
  ReturnsFile,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { BulkActions } from './bulk/bulk-actions';
import { BulkInput, BulkReport, GridRowIds } from './bulk/bulk-shapes';
import { ExportGrids } from './export/export-grids';
import { CSV } from './export/write-csv';
import { XLSX } from './export/write-xlsx';
import { GridDefaultInput, GridOption, GridState, GridSubRow } from './grid-shapes';
import { GridQuery, type RawQuery } from './query/grid-request';
import { ReadGrids } from './read-grids';
import { SavedViews } from './views/saved-views';

const byColumn = (name: string, description: string) =>
  ApiQuery({
    name,
    description,
    required: false,
    style: 'deepObject',
    schema: { type: 'object', additionalProperties: true },
  });

const TakesGridQuery = () =>
  applyDecorators(
    SignedIn(),
    ApiQuery({ type: GridQuery }),
    byColumn('filter', '`filter[column][]` once for each value, or `[from]`, `[to]`, `[contains]` or `[populated]`.'),
    byColumn('locked', '`locked[column]`: a filter that no view replaces. Its column is not shown.'),
  );

const objectOf = (properties: Record<string, object>) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});

const GRID_PAGE = objectOf({
  data: {
    type: 'array',
    items: {
      type: 'object',
      additionalProperties: true,
      description: 'Values by column key, with `id`, `actions` and `_links`.',
    },
  },
  meta: objectOf({ pagination: { $ref: getSchemaPath(Pagination) }, grid: { $ref: getSchemaPath(GridState) } }),
});

@Controller('grids/:key')
@ApiExtraModels(Pagination, GridState)
export class GridsController {
  constructor(
    private readonly grids: ReadGrids,
    private readonly exports: ExportGrids,
    private readonly views: SavedViews,
    private readonly bulk: BulkActions,
  ) {}

  @Get()
  @TakesGridQuery()
  @ApiOperation({ summary: 'Read a page of a grid' })
  @ApiResponse({ status: 200, description: 'Success', schema: GRID_PAGE })
  @ApiResponse({ status: 'default', description: 'A refusal', type: ErrorResponse })
  page(@Acting() actor: Actor, @Param('key') key: string, @Query() query: RawQuery) {
    return this.grids.page(actor, key, query);
  }

  @Get('export.csv')
  @TakesGridQuery()
  @ReturnsFile(['text/csv'], 'Export all pages of a grid as CSV')
  async csv(@Acting() actor: Actor, @Param('key') key: string, @Query() query: RawQuery) {
    return this.exports.export(await this.grids.select(actor, key, query), CSV);
  }

  @Get('export.xlsx')
  @TakesGridQuery()
  @ReturnsFile([XLSX.type], 'Export all pages of a grid as an Excel workbook')
  async xlsx(@Acting() actor: Actor, @Param('key') key: string, @Query() query: RawQuery) {
    return this.exports.export(await this.grids.select(actor, key, query), XLSX);
  }

  @Get('ids')
  @TakesGridQuery()
  @Returns(GridRowIds, 'List the rows of all pages, for a bulk action')
  async ids(@Acting() actor: Actor, @Param('key') key: string, @Query() query: RawQuery): Promise<GridRowIds> {
    return { ids: await this.bulk.ids(await this.grids.select(actor, key, query)) };
  }

  @Post('actions/:action')
  @SignedIn()
  @Returns(BulkReport, 'Preview or take an action on many rows')
  act(@Acting() actor: Actor, @Param('key') key: string, @Param('action') action: string, @Body() input: BulkInput) {
    return this.bulk.run(actor, key, action, input);
  }

  @Get('options/:column')
  @SignedIn()
  @Returns([GridOption], 'List the choices of a column’s filter')
  options(@Acting() actor: Actor, @Param('key') key: string, @Param('column') column: string) {
    return this.grids.options(actor, key, column);
  }

  @Get('rows/:id/:column')
  @SignedIn()
  @Returns(GridSubRow, 'Read the detail behind a cell')
  subRow(@Acting() actor: Actor, @Param('key') key: string, @Param('id') id: string, @Param('column') column: string) {
    return this.grids.subRow(actor, key, id, column);
  }

  @Put('default-view')
  @SignedIn()
  @ReturnsNothing('Choose the view in which a grid opens, for oneself or for everyone')
  setDefault(@Acting() actor: Actor, @Param('key') key: string, @Body() input: GridDefaultInput) {
    return this.views.setDefault(actor, key, input);
  }
}
