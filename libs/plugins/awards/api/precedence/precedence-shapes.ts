import { DayField, Flag, Int, NamedRef, Nested, NULLABLE, PageQuery, Text } from '@chancery/platform';

export class PrecedenceQuery extends PageQuery {
  @Text({ optional: true, description: 'Words of a name.' }) search?: string;
  @Text({ optional: true, description: 'Only the holders of this award.' }) award_id?: string;
}

export class HeldAward extends NamedRef {
  @Text() level_name!: string;
  @Text(NULLABLE) specialty!: string | null;
  @DayField(NULLABLE) given_on!: string | null;
}

export class PrecedenceEntry {
  @Int({ description: 'The place in the whole order, from 1.' }) rank!: number;
  @Text() sca_name!: string;
  @Text({ nullable: true, description: 'The public id. Null for someone without a record.' }) member_id!: string | null;
  @Nested(() => HeldAward, { list: true, description: 'The highest first.' }) awards!: HeldAward[];
}

export class PrecedenceListing {
  @Flag({ description: 'Whether the member agrees to be in the public order of precedence.' }) listed!: boolean;
}
