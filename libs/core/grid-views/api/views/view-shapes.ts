import { Flag, Int, JsonObject, OPTIONAL, PageQuery, Text } from '@chancery/platform';

const CONFIG = 'Any of `search`, `filters`, `expression`, `sort`, `columns` and `pageSize`.';

export class GridViewInput {
  @Text() grid_key!: string;
  @Text({ most: 100 }) name!: string;
  @JsonObject({ description: CONFIG }) config!: object;
  @Flag({ optional: true, description: 'Gives it to everyone who can open the grid.' }) shared?: boolean;
  @Flag({ optional: true, description: 'Makes it the caller’s default.' }) is_default?: boolean;
}

export class GridViewChanges {
  @Text({ optional: true, most: 100 }) name?: string;
  @JsonObject({ optional: true, description: CONFIG }) config?: object;
}

export class GridViewQuery extends PageQuery {
  @Text(OPTIONAL) grid_key?: string;
}

export class GridViewDetail {
  @Text() id!: string;
  @Text() grid_key!: string;
  @Text() name!: string;
  @JsonObject() config!: object;
  @Flag() shared!: boolean;
  @Int() position!: number;
}
