import type { Schemas } from '@chancery/api-client';

export type GridState = Schemas['GridState'];
export type Column = Schemas['GridColumnState'];
export type Condition = Schemas['GridConditionState'];
export type Parameters = Record<string, string | string[] | null>;
