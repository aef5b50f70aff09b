import { Flag, Int, JsonObject, MemberRef, Nested, NULLABLE, OneOf, OPTIONAL, Text } from '@chancery/platform';
import { MemberName } from '../find-member';
import type { Side } from './merge-fields';

export class MergeInput {
  @MemberRef() duplicate_id!: string;
  @JsonObject({ optional: true, description: 'By `field` of the preview: `survivor` or `duplicate`.' })
  take?: Record<string, unknown>;
}

export class MergeQuery {
  @Flag(OPTIONAL) dry_run?: boolean;
}

class MergeField {
  @Text() field!: string;
  @Text() label!: string;
  @Text(NULLABLE) survivor!: string | null;
  @Text(NULLABLE) duplicate!: string | null;
  @OneOf(['survivor', 'duplicate']) taken!: Side;
}

class MovedRows {
  @Text() table!: string;
  @Int() rows!: number;
}

export class MergeOutcome {
  @Flag() applied!: boolean;
  @Nested(() => MemberName) survivor!: MemberName;
  @Nested(() => MemberName) duplicate!: MemberName;
  @Nested(() => MergeField, { list: true, description: 'Those that differ.' }) fields!: MergeField[];
  @Nested(() => MovedRows, { list: true }) moved!: MovedRows[];
}

export class LikelyDuplicate {
  @Nested(() => MemberName) older!: MemberName;
  @Nested(() => MemberName) newer!: MemberName;
  @Text({ list: true, description: 'What they have in common.' }) shared!: string[];
}
