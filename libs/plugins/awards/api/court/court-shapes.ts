import { CLEARABLE, DayField, Flag, Int, NamedRef, Nested, NULLABLE, OneOf, Text } from '@chancery/platform';
import { BestowalDetail } from '../bestowals/bestowal-shapes';
import { BLOCK_KINDS } from './agenda-item';

export class CourtGathering extends NamedRef {
  @DayField() first_day!: string;
  @Int({ description: 'The bestowals there that are still open.' }) open!: number;
  @Int({ description: 'Their to-dos that are not done.' }) todos_left!: number;
}

export class AgendaEntry {
  @Text() id!: string;
  @OneOf(['bestowal', ...BLOCK_KINDS]) kind!: string;
  @Text({ description: 'A block’s title, or the recipient’s name.' }) title!: string;
  @Int() minutes!: number;
  @Text({ nullable: true, description: 'On the gathering’s clock. A roaming court has no times.' }) starts_at!:
    string | null;
  @Nested(() => BestowalDetail, NULLABLE) bestowal!: BestowalDetail | null;
}

export class AgendaCourt {
  @Text({ nullable: true, description: 'The line of the schedule. Null for the roaming court.' }) id!: string | null;
  @Text() name!: string;
  @Text(NULLABLE) starts_at!: string | null;
  @Flag({ description: 'Its start has passed. Never for the roaming court.' }) begun!: boolean;
  @Text({ nullable: true, description: 'When its last item ends.' }) ends_at!: string | null;
  @Int() minutes!: number;
  @Int({ description: 'By how much it passes the end that the schedule gives it.' }) minutes_over!: number;
  @Nested(() => AgendaEntry, { list: true }) items!: AgendaEntry[];
}

export class CourtAgenda extends NamedRef {
  @DayField() first_day!: string;
  @Nested(() => AgendaCourt, { list: true }) courts!: AgendaCourt[];
  @Text({ list: true }) actions!: string[];
}

export class AgendaBlockInput {
  @OneOf(BLOCK_KINDS) kind!: 'break' | 'business';
  @Text() title!: string;
  @Int({ least: 1, most: 240 }) minutes!: number;
  @Text({ ...CLEARABLE, description: 'Without one, the roaming court.' }) court_id?: string | null;
}

export class CourtReport {
  @Text({ list: true, description: 'The bestowals that were given.' }) given!: string[];
  @Text({ list: true, optional: true, description: 'Those to be scheduled anew. Any that neither list names stay.' })
  postponed?: string[];
  @DayField({ ...CLEARABLE, description: 'By default the day of each one’s court, on the gathering’s clock.' })
  given_on?: string | null;
}
