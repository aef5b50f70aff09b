import { Injectable } from '@nestjs/common';
import { MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes } from '@chancery/platform';

/** No way into one record may open another, so none of these moves in a merge. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class AccountRecords implements MemberRecords {
  readonly dropped = ['credentials', 'second_factors', 'sign_ins', 'mailed_tokens', 'registrations'];
}
