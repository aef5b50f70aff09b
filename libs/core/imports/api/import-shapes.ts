import {
  DATE_ORDERS,
  type DateOrder,
  Flag,
  Instant,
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

/** What a preview singles out. */
const CONCERNS = [
  'OTHER_PERSON',
  'POSSIBLE_MATCH',
  'IDENTITY_CHANGED',
  'VERIFICATION_LOST',
  'EXPIRY_EARLIER',
  'EXPIRY_UNLIKELY',
] as const;
export type Concern = (typeof CONCERNS)[number];

export class ImportOptions {
  @Text({ optional: true, most: 12_000, description: 'JSON, from a header to a field, or to null to leave it out.' })
  columns?: string;
  @Text({ optional: true, description: 'The name of the workbook’s sheet to read.' }) sheet?: string;
  @Flag({ optional: true, description: 'Stores the good rows, and returns the rest in `refused_csv`.' })
  skip_problems?: boolean;
  @Text({
    optional: true,
    most: 3000,
    pattern: [/^\d+(, ?\d+)*$/, 'must be row numbers such as 2,17'],
    description: 'The rows that are the member whom the report names beside them, such as 2,17.',
  })
  same_person?: string;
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
  @OneOf(CONCERNS, OPTIONAL) code?: Concern;
}

class ImportColumn {
  @Text() header!: string;
  @Text(NULLABLE) field!: string | null;
  @OneOf(['guessed', 'remembered', 'chosen']) source!: 'guessed' | 'remembered' | 'chosen';
  @Text({ list: true }) samples!: string[];
}

class ImportField {
  @Text() field!: string;
  @Text() label!: string;
  @Flag() required!: boolean;
}

export class ImportReport {
  @Flag({ description: 'Whether the file was stored.' }) applied!: boolean;
  @Instant({ optional: true, description: 'For `POST /invitations`.' }) applied_at?: Date;
  @Int() created!: number;
  @Int() updated!: number;
  @Int() unchanged!: number;
  @Int() skipped!: number;
  @Int({ description: 'Rows with problems.' }) refused!: number;
  @Nested(() => ImportProblem, {
    list: true,
    description: 'Any one stops the import, or with `skip_problems` its row.',
  })
  problems!: ImportProblem[];
  @Nested(() => ImportProblem, { list: true }) warnings!: ImportProblem[];
  @Text({ list: true, description: 'What was assumed or left out.' }) notices!: string[];
  @Int({ description: 'All the warnings, however the list was shortened.' }) warning_count!: number;
  @Flag() needs_date_order!: boolean;
  @Nested(() => ImportColumn, { list: true, description: 'The file’s columns, and what each was taken for.' })
  columns!: ImportColumn[];
  @Nested(() => ImportField, { list: true, description: 'What a column can be taken for.' })
  known_fields!: ImportField[];
  @Text({ nullable: true, description: 'The sheet that was read.' }) sheet!: string | null;
  @Text({ list: true }) sheets!: string[];
  @Int({ list: true, description: 'The members that were added. `limit` does not shorten it.' })
  created_member_ids!: number[];
  @Text({ optional: true, description: 'With `skip_problems`, the refused rows and their reasons.' })
  refused_csv?: string;
  @JsonObject({
    list: true,
    description: 'Each row as understood: `row`, `outcome`, its values, and in `was` those that they replace.',
  })
  rows!: Record<string, unknown>[];
}

export class ImportProgress {
  @OneOf(['idle', 'reading', 'checking', 'storing']) stage!: 'idle' | 'reading' | 'checking' | 'storing';
  @Int(OPTIONAL) done?: number;
  @Int(OPTIONAL) total?: number;
}
