import { PartialType } from '@nestjs/swagger';
import { CLEARABLE, Flag, Instant, NamedRef, Nested, NULLABLE, OPTIONAL, SortedQuery, Text } from '@chancery/platform';

export const DOMAIN_NAME: [RegExp, string] = [/^[\p{L}\d-]+(\.[\p{L}\d-]+)*$/u, 'must be a domain such as example.org'];

class BranchLink {
  @Text({ most: 2000, pattern: [/^https?:\/\/\S+$/i, 'must start with https:// or http://'] }) url!: string;
  @Text({ most: 50 }) type!: string;
}

export class BranchInput {
  @Text({ most: 128 }) name!: string;
  @Text() type!: string;
  @Text(CLEARABLE) parent_id?: string | null;
  @Text(CLEARABLE) location?: string | null;
  @Text({ ...CLEARABLE, pattern: DOMAIN_NAME }) domain?: string | null;
  @Nested(() => BranchLink, { optional: true, list: true }) links?: BranchLink[];
  @Flag(OPTIONAL) can_have_members?: boolean;
}

export class BranchChanges extends PartialType(BranchInput, { skipNullProperties: false }) {
  @Flag(OPTIONAL) active?: boolean;
}

export class MoveInput {
  @Text({ nullable: true, description: 'Null makes the branch a root.' }) parent_id!: string | null;
}

export class BranchQuery extends SortedQuery {
  @Text({ optional: true, description: 'Only the children of this branch.' }) parent?: string;
  @Text(OPTIONAL) type?: string;
  @Flag(OPTIONAL) include_inactive?: boolean;
}

class BranchRelative extends NamedRef {
  @Text() type!: string;
}

class BranchChild extends BranchRelative {
  @Text(NULLABLE) location!: string | null;
}

export class BranchSummary extends BranchChild {
  @Text(NULLABLE) parent_id!: string | null;
  @Flag() can_have_members!: boolean;
  @Flag() active!: boolean;
}

export class BranchDetail extends BranchSummary {
  @Text(NULLABLE) domain!: string | null;
  @Nested(() => BranchLink, { list: true }) links!: BranchLink[];
  @Instant() created!: Date;
  @Instant() modified!: Date;
  @Nested(() => BranchRelative, NULLABLE) parent!: BranchRelative | null;
  @Nested(() => BranchChild, { list: true }) children!: BranchChild[];
  @Text({ list: true }) actions!: string[];
}

export class BranchTreeDetail {
  @Nested(() => BranchSummary, { list: true }) branches!: BranchSummary[];
  @Text({ list: true }) types!: string[];
  @Text({ list: true }) actions!: string[];
}
