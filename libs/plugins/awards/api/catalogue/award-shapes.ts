import { PartialType } from '@nestjs/swagger';
import { CLEARABLE, Int, NamedRef, Nested, NULLABLE, Prose, Text } from '@chancery/platform';

export class AwardDomainInput {
  @Text() name!: string;
}

export class AwardDomainChanges extends PartialType(AwardDomainInput, { skipNullProperties: false }) {}

export class AwardLevelInput extends AwardDomainInput {
  @Int({ optional: true, list: true, description: 'If any, only their holders reach recommendations at this level.' })
  permission_ids?: number[];
}

export class AwardLevelChanges extends PartialType(AwardLevelInput, { skipNullProperties: false }) {}

export class AwardLevelDetail extends NamedRef {
  @Int({ description: 'The lowest level is 1.' }) position!: number;
  @Int({ list: true }) permission_ids!: number[];
}

export class AwardInput {
  @Text() name!: string;
  @Text() domain_id!: string;
  @Text() level_id!: string;
  @Text({ description: 'The branch that gives it.' }) branch_id!: string;
  @Text({ ...CLEARABLE, most: 50 }) abbreviation?: string | null;
  @Prose(CLEARABLE) description?: string | null;
  @Prose(CLEARABLE) insignia?: string | null;
  @Text({ optional: true, list: true }) specialties?: string[];
  @Text({ optional: true, list: true, description: 'If any, it is scheduled only at gatherings that have one.' })
  gathering_activity_ids?: string[];
  @Text({ optional: true, list: true, description: 'For each new bestowal. By default Scroll and Insignia.' })
  todos?: string[];
}

export class AwardChanges extends PartialType(AwardInput, { skipNullProperties: false }) {}

export class AwardDetail extends NamedRef {
  @Text(NULLABLE) abbreviation!: string | null;
  @Text(NULLABLE) description!: string | null;
  @Text(NULLABLE) insignia!: string | null;
  @Text({ list: true }) specialties!: string[];
  @Text({ list: true }) gathering_activity_ids!: string[];
  @Text({ list: true }) todos!: string[];
  @Text() domain_id!: string;
  @Nested(() => NamedRef) domain!: NamedRef;
  @Text() level_id!: string;
  @Nested(() => NamedRef) level!: NamedRef;
  @Text() branch_id!: string;
  @Nested(() => NamedRef) branch!: NamedRef;
}
