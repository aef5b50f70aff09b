import {
  ALIGNMENTS,
  COLUMN_TYPES,
  type ColumnType,
  Flag,
  Int,
  JsonObject,
  JsonValue,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  Text,
} from '@chancery/platform';

export class GridColumnState {
  @Text() key!: string;
  @Text() label!: string;
  @OneOf(COLUMN_TYPES) type!: ColumnType;
  @Text({ optional: true }) description?: string;
  @Text({ optional: true }) width?: string;
  @OneOf(ALIGNMENTS, OPTIONAL) align?: (typeof ALIGNMENTS)[number];
  @Text({ optional: true, description: 'Where a row holds the name that goes with this id.' }) name_key?: string;
  @Text({ optional: true, description: 'The row action that the cell opens.' }) opens?: string;
  @Flag() required!: boolean;
  @Flag() sortable!: boolean;
  @Flag() has_options!: boolean;
  @Flag() has_sub_row!: boolean;
  @Text({ list: true }) operators!: string[];
}

export class GridConditionState {
  @Text() field!: string;
  @Text() operator!: string;
  @JsonValue({ optional: true }) value?: unknown;
}

export class GridSortState {
  @Text() field!: string;
  @OneOf(['asc', 'desc']) direction!: 'asc' | 'desc';
}

export class GridTab {
  @Text() id!: string;
  @Text() name!: string;
  @OneOf(['system', 'shared', 'own']) kind!: 'system' | 'shared' | 'own';
  @Text(OPTIONAL) description?: string;
  @Text({ optional: true, description: 'What it means that this view has no rows.' }) empty?: string;
}

export class UnfitFilter {
  @Text() field!: string;
  @Text() message!: string;
}

class GridFeatureState {
  @Flag() view_tabs!: boolean;
  @Flag() all_tab!: boolean;
  @Flag() add_views!: boolean;
  @Flag() share_views!: boolean;
  @Flag() search!: boolean;
  @Flag() filter!: boolean;
  @Flag() filter_pills!: boolean;
  @Flag() column_picker!: boolean;
  @Flag() export!: boolean;
}

class GridBulkActionState {
  @Text() key!: string;
  @Text() label!: string;
}

export class GridState {
  @Text({ optional: true, description: 'Given in answer to `known_columns`.' }) columns_tag?: string;
  @Text() key!: string;
  @Text() title!: string;
  @Nested(() => GridColumnState, { list: true, description: 'All that the reader may choose.' })
  columns!: GridColumnState[];
  @Text({ list: true, description: 'The keys of those shown, in order.' }) visible_columns!: string[];
  @Text() search!: string;
  @Nested(() => GridConditionState, { list: true }) filters!: GridConditionState[];
  @Nested(() => GridConditionState, { list: true }) locked_filters!: GridConditionState[];
  @JsonObject(NULLABLE) expression!: object | null;
  @JsonObject({ list: true, description: 'What the chosen system view requires.' }) view_conditions!: object[];
  @Nested(() => GridSortState, { list: true }) sort!: GridSortState[];
  @Flag({ description: 'False while the grid is in its own default order.' }) sort_chosen!: boolean;
  @Int() page_size!: number;
  @Text() view!: string;
  @Nested(() => GridTab, { list: true }) views!: GridTab[];
  @Text(NULLABLE) my_default_view!: string | null;
  @Text(NULLABLE) everyones_default_view!: string | null;
  @Nested(() => GridFeatureState) features!: GridFeatureState;
  @Text({ list: true, description: 'What a saved view names that had to be left out.' }) warnings!: string[];
  @Nested(() => UnfitFilter, {
    list: true,
    description: 'Filters of the saved view that cannot be applied. While there is one, no row is shown.',
  })
  unfit_filters!: UnfitFilter[];
  @Flag({ description: 'Whether the reader would find no row in any view.' }) is_empty!: boolean;
  @Flag({ description: 'Whether counting stopped at the total, and there may be more rows.' })
  total_is_partial!: boolean;
  @Nested(() => GridBulkActionState, { list: true, description: 'What the reader may do to many rows at once.' })
  bulk_actions!: GridBulkActionState[];
  @Int({ description: 'The most rows that one of those takes.' }) bulk_limit!: number;
}

export class GridOption {
  @Text() value!: string;
  @Text() label!: string;
}

export class GridSubRow {
  @Text({ list: true }) lines!: string[];
}

export class GridDefaultInput {
  @Text({ nullable: true, description: 'A view’s id, `all`, or null for no default.' }) view!: string | null;
  @Flag({ optional: true }) everyone?: boolean;
}
