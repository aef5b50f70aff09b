import {
  DATE_ORDERS,
  type DateOrder,
  Flag,
  Int,
  JsonObject,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  Text,
} from '@chancery/platform';

export const IMPORT_KINDS = ['branches', 'members', 'membership-expirations'] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

export class ImportOptions {
  @Flag({ optional: true, description: 'Reports what would happen, and stores nothing.' }) dry_run?: boolean;
  @OneOf(DATE_ORDERS, { optional: true, description: 'How to read 01/02/2027.' }) date_order?: DateOrder;
  @Text({ optional: true, most: 30, description: 'For text that is neither Unicode nor Windows-1252.' })
  encoding?: string;
  @Int({ optional: true, description: 'Shortens each list of the report to this, with changes first.' }) limit?: number;
}

class ImportProblem {
  @Int() row!: number;
  @Text(NULLABLE) column!: string | null;
  @Text() message!: string;
}

export class ImportReport {
  @Flag({ description: 'Whether the file was stored.' }) applied!: boolean;
  @Int() created!: number;
  @Int() updated!: number;
  @Int() unchanged!: number;
  @Int() skipped!: number;
  @Int({ description: 'Rows with problems.' }) refused!: number;
  @Nested(() => ImportProblem, { list: true, description: 'Any one stops the import.' }) problems!: ImportProblem[];
  @Nested(() => ImportProblem, { list: true }) warnings!: ImportProblem[];
  @Text({ list: true, description: 'What was assumed or left out.' }) notices!: string[];
  @Flag() needs_date_order!: boolean;
  @JsonObject({ list: true, description: 'Each row as understood: `row`, `outcome` and its values.' }) rows!: Record<
    string,
    unknown
  >[];
}

export class ImportProgress {
  @OneOf(['idle', 'reading', 'checking', 'storing']) stage!: 'idle' | 'reading' | 'checking' | 'storing';
  @Int(OPTIONAL) done?: number;
  @Int(OPTIONAL) total?: number;
}
