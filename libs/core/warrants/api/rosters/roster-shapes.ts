import { PartialType } from '@nestjs/swagger';
import { MemberName } from '@chancery/members/api';
import {
  Bound,
  CLEARABLE,
  CodedReason,
  Flag,
  Instant,
  Int,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  Text,
} from '@chancery/platform';
import { SubjectName } from '../subject-name';
import { WarrantDetail } from '../warrant-shapes';
import { ROSTER_STATUSES } from './roster';

export class RosterLine extends SubjectName {
  @Bound(CLEARABLE) start_on?: string | null;
  @Bound(CLEARABLE) expires_on?: string | null;
}

export class RosterInput {
  @Text() name!: string;
  @Prose(CLEARABLE) description?: string | null;
  @Nested(() => RosterLine, { list: true }) warrants!: RosterLine[];
}

export class RosterChanges extends PartialType(RosterInput, { skipNullProperties: false }) {}

export class RosterAdditions {
  @Nested(() => RosterLine, { list: true }) warrants!: RosterLine[];
}

export class RosterQuery extends PageQuery {
  @OneOf(ROSTER_STATUSES, OPTIONAL) status?: string;
}

export class CandidateQuery extends PageQuery {
  @Text({ optional: true, description: 'The period to prepare for. Without one, today.' }) period_id?: string;
  @Bound({ optional: true, description: 'Prepare only for the part of the period from here on.' }) from?: string;
  @Text(OPTIONAL) search?: string;
}

/** A role or office that needs a warrant and has none. */
export class RosterCandidate {
  @Nested(() => RosterLine, { description: 'The line that puts it on a roster.' }) line!: RosterLine;
  @Text() name!: string;
  @Text({ description: 'A heading to list it under, such as an office’s department.' }) group!: string;
  @Flag({ description: 'It is the caller’s own, so they could not sign a roster that held it.' })
  stops_you_signing!: boolean;
  @Nested(() => MemberName) member!: MemberName;
  @Instant(NULLABLE) start_on!: Date | null;
  @Instant(NULLABLE) expires_on!: Date | null;
  @Nested(() => CodedReason, { list: true, description: 'What stands against it.' }) reasons!: CodedReason[];
}

class RosterSignature {
  @Nested(() => MemberName) approver!: MemberName;
  @Instant() approved_on!: Date;
}

export class RosterSummary {
  @Text() id!: string;
  @Text() name!: string;
  @Text(NULLABLE) description!: string | null;
  @OneOf(ROSTER_STATUSES) status!: string;
  @Int() approval_count!: number;
  @Int() approvals_required!: number;
  @Instant() created!: Date;
  @Nested(() => MemberName, NULLABLE) created_by!: MemberName | null;
  @Instant(NULLABLE) decided_at!: Date | null;
  @Text(NULLABLE) decline_reason!: string | null;
}

export class RosterDetail extends RosterSummary {
  @Text({ description: 'Changes with its pending warrants and their dates.' }) version!: string;
  @Nested(() => RosterSignature, { list: true }) approvals!: RosterSignature[];
  @Text({ list: true, description: 'Their names, while it is pending.' }) can_still_sign!: string[];
  @Nested(() => WarrantDetail, { list: true, description: 'Those in the caller’s reach.' }) warrants!: WarrantDetail[];
  @Nested(() => CodedReason, { list: true }) warnings!: CodedReason[];
  @Text({ nullable: true, description: 'Why a signer cannot sign this pending roster.' }) cannot_sign!: string | null;
  @Text({ list: true }) actions!: string[];
}

export class SigningQuery {
  @Text({
    optional: true,
    description: 'The roster’s `version`. The signature is refused if its warrants have changed since.',
  })
  version?: string;
}
