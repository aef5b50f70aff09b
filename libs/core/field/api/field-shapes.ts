import {
  CLEARABLE,
  CodedReason,
  DayField,
  Flag,
  Instant,
  Int,
  JsonObject,
  MemberRef,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  Text,
} from '@chancery/platform';
import { RECORD_KINDS } from './field-record';

const ENDS = 'Given only if it ends before the pack does.';

export class PackHolding {
  @Int({ description: 'An activity’s `number`.' }) activity!: number;
  @Instant({ optional: true, description: ENDS }) until?: Date;
}

/** A field that is false or empty is left out. */
export class PackMember {
  @Text({ description: 'Their public id.' }) id!: string;
  @Text() name!: string;
  @Int({ optional: true, description: 'A branch’s `number`.' }) branch?: number;
  @Flag({ optional: true, description: 'They are not in good standing.' }) lapsed?: boolean;
  @Instant({ optional: true, description: `When their standing ends. ${ENDS}` }) standing_until?: Date;
  @Nested(() => PackHolding, { optional: true, list: true }) holds?: PackHolding[];
  @Flag({ optional: true, description: 'They keep their authorizations from gates, so only their card tells.' })
  withheld?: boolean;
  @Text({ optional: true, list: true, description: 'The ids on cards of records that were merged into theirs.' })
  other_ids?: string[];
  @Flag({ optional: true, description: 'This and the next three are only for those who work the gate.' })
  minor?: boolean;
  @Text(OPTIONAL) guardian?: string;
  @Flag({ optional: true, description: 'They have a verified membership.' }) member?: boolean;
  @DayField({ optional: true, description: ENDS }) member_until?: string;
}

export class PackBranch {
  @Int() number!: number;
  @Text() name!: string;
}

export class PackActivity extends NamedRef {
  @Int() number!: number;
  @Int() approvals!: number;
  @Int() approvals_to_renew!: number;
  @Int({ list: true, description: 'The branches whose members the pack’s taker may authorize.' })
  authorizes_in!: number[];
}

export class FieldPack {
  @Text() id!: string;
  @Nested(() => NamedRef) gathering!: NamedRef;
  @Text() timezone!: string;
  @Instant() issued_at!: Date;
  @Instant({ description: 'A week after the gathering, when a device must drop it.' }) expires_at!: Date;
  @Flag() works_gate!: boolean;
  @Nested(() => PackBranch, { list: true }) branches!: PackBranch[];
  @Nested(() => PackActivity, { list: true }) activities!: PackActivity[];
  @JsonObject({ nullable: true, description: 'As `GET /activities/card-trust` gives it, while Activities is on.' })
  card_trust!: object | null;
  @Nested(() => PackMember, { list: true }) members!: PackMember[];
}

export class FieldRecordInput {
  @Text({ most: 100, description: 'Made by the device, and never used for another record of this gathering.' })
  key!: string;
  @OneOf(RECORD_KINDS) kind!: (typeof RECORD_KINDS)[number];
  @Instant({ description: 'Believed only between the pack’s download and the arrival.' }) at!: string;
  @MemberRef(CLEARABLE) member_id?: string | null;
  @Text({ ...CLEARABLE, description: 'For a newcomer, who has no record. So are the next two.' }) name?: string | null;
  @Flag(OPTIONAL) is_minor?: boolean;
  @Flag(OPTIONAL) is_member?: boolean;
  @MemberRef({ ...CLEARABLE, description: 'The adult who is responsible for a minor.' }) adult_id?: string | null;
  @Text(CLEARABLE) adult_name?: string | null;
  @Text({ ...CLEARABLE, description: 'For `authorization`.' }) activity_id?: string | null;
  @Text({ ...CLEARABLE, most: 100, description: 'For `undo`: the key of the sign-in.' }) undoes?: string | null;
}

export class FieldBatch {
  @Text() pack_id!: string;
  @Nested(() => FieldRecordInput, { list: true, description: 'At most 1,000. A bad one does not stop the others.' })
  records!: FieldRecordInput[];
}

export class FieldOutcome {
  @Text(NULLABLE) key!: string | null;
  @OneOf(['applied', 'repeated', 'refused'], {
    description: 'A refused record is refused again, for the same reasons.',
  })
  outcome!: 'applied' | 'repeated' | 'refused';
  @Nested(() => CodedReason, { list: true, description: 'Why it was refused, or what came of an authorization.' })
  reasons!: CodedReason[];
}

export class FieldNewsQuery {
  @Int({ optional: true, description: 'The `cursor` of the last answer.' }) after?: number;
}

export class HeardRecord {
  @Text() key!: string;
  @OneOf(['sign_in', 'undo']) kind!: 'sign_in' | 'undo';
  @Instant() at!: Date;
  @Text(NULLABLE) member_id!: string | null;
  @Text(NULLABLE) name!: string | null;
  @Flag() is_minor!: boolean;
  @Flag() is_member!: boolean;
  @Text(NULLABLE) undoes!: string | null;
}

export class FieldNews {
  @Instant() now!: Date;
  @Instant({ description: 'If it differs from the pack’s, the gathering has moved. Take a new pack.' })
  expires_at!: Date;
  @Flag() cancelled!: boolean;
  @Int() cursor!: number;

  @Flag({ description: 'Ask again at once.' }) more!: boolean;
  @Nested(() => HeardRecord, { list: true }) records!: HeardRecord[];
}

export class GateSignIn {
  @Int(NULLABLE) member_id!: number | null;
  @Text({ nullable: true, description: 'A member’s public id.' }) public_id!: string | null;
  @Text() name!: string;
  @Text(NULLABLE) branch_name!: string | null;
  @Instant({ description: 'The first time that they were signed in.' }) at!: Date;
  @Flag() is_minor!: boolean;
  @Flag() is_member!: boolean;
  @Text(NULLABLE) adult_name!: string | null;
}

export class GateCounts {
  @Int() total!: number;
  @Int() adults!: number;
  @Int() minors!: number;
  @Int() members!: number;
  @Int() others!: number;
}
