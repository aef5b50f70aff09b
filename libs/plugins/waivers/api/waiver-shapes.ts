import {
  CLEARABLE,
  DayField,
  Flag,
  Instant,
  Int,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  Prose,
  Text,
  WithActions,
} from '@chancery/platform';
import { type Standing, WAIVER_STATUSES } from './requirements';

export class WaiverTypeChoice {
  @Text() waiver_type_id!: string;
}

export class WaiverUploadQuery extends WaiverTypeChoice {
  @Text({ ...CLEARABLE, most: 100, description: 'Made by the client. An upload with a known key is not stored again.' })
  key?: string | null;
}

export class WaiverExemptionInput extends WaiverTypeChoice {
  @Text({ description: 'One of the type’s `exemption_reasons`.' }) reason!: string;
  @Prose(CLEARABLE) notes?: string | null;
}

export class WaiverDetail extends WithActions {
  @Text() id!: string;
  @Nested(() => NamedRef) gathering!: NamedRef;
  @Text() waiver_type_id!: string;
  @Text() waiver_type_name!: string;
  @OneOf(['active', 'declined', 'destroyed']) status!: 'active' | 'declined' | 'destroyed';
  @Text({ nullable: true, description: 'Set for an exemption, which has no scan.' }) exemption_reason!: string | null;
  @Int(NULLABLE) pages!: number | null;
  @Flag({ description: 'The scan is on record, but has not come from KMP.' }) file_absent!: boolean;
  @Text(NULLABLE) notes!: string | null;
  @DayField({ nullable: true, description: 'The last day on which it must be kept. Null is for ever.' })
  retention_date!: string | null;
  @Instant() created!: Date;
  @Text(NULLABLE) sender_name!: string | null;
  @Instant(NULLABLE) declined_at!: Date | null;
  @Text(NULLABLE) decline_reason!: string | null;
  @Flag() held!: boolean;
  @Text({ nullable: true, description: 'Only for those who manage waivers.' }) hold_reason!: string | null;
  @Instant(NULLABLE) destroyed_at!: Date | null;
}

export class WaiverReceipt extends WaiverDetail {
  @Flag({ description: 'It had come already, and this is the copy that was stored then.' }) repeated!: boolean;
}

class WaiverOwed extends WithActions {
  @Text() waiver_type_id!: string;
  @Text() name!: string;
  @Text(NULLABLE) description!: string | null;
  @Text(NULLABLE) form_url!: string | null;
  @Text({ list: true }) exemption_reasons!: string[];
  @Flag() satisfied!: boolean;
  @Flag() exempt!: boolean;
}

export class WaiverStanding extends NamedRef {
  @Nested(() => NamedRef) branch!: NamedRef;
  @DayField() first_day!: string;
  @DayField() last_day!: string;
  @Flag() cancelled!: boolean;
  @Flag() deleted!: boolean;
  @OneOf(WAIVER_STATUSES) status!: Standing['status'];
  @Text({ list: true, description: 'The names of the types that have yet to come.' }) missing!: string[];
  @Instant(NULLABLE) ready_at!: Date | null;
  @Instant(NULLABLE) closed_at!: Date | null;
}

export class GatheringWaivers extends WaiverStanding {
  @DayField({ description: 'After this day, what is missing is overdue.' }) due_on!: string;
  @Nested(() => WaiverOwed, { list: true }) requirements!: WaiverOwed[];
  @Nested(() => WaiverDetail, { list: true, description: 'With the exemptions.' }) uploads!: WaiverDetail[];
  @Text({ list: true }) actions!: string[];
}

export class WaiverGatheringFields {
  @Int({ description: 'How many types of waiver have yet to come.' }) waivers_missing!: number;
  @Flag({ description: 'It owes waivers, or some have come.' }) has_waivers!: boolean;
}
