import { Flag, JsonObject, MOST_BULK_ROWS, Nested, OPTIONAL, Text } from '@chancery/platform';

export class GridRowIds {
  @Text({ list: true, description: `The rows’ ids, as text. At most ${MOST_BULK_ROWS}.` }) ids!: string[];
}

export class BulkInput extends GridRowIds {
  @JsonObject({ optional: true, description: 'The fields that this action takes.' }) input?: object;
  @Flag({ optional: true, description: 'Reports what would happen, and changes nothing.' }) dry_run?: boolean;
}

export class BulkOutcome {
  @Text() id!: string;
  @Text({ nullable: true, description: 'Null for a row that the reader cannot find.' }) name!: string | null;
  @Text({ nullable: true, description: 'The code of the refusal, or null if there was none.' }) refusal!: string | null;
  @Text({ description: 'The effect, or why it was refused.' }) message!: string;
}

export class BulkReport {
  @Flag() dry_run!: boolean;
  @Nested(() => BulkOutcome, { list: true, description: 'In the order given.' }) rows!: BulkOutcome[];
  @Text({ optional: true, description: 'The page of what was made.' }) link?: string;
  @Text({ ...OPTIONAL, description: 'What was copied.' }) text?: string;
}
