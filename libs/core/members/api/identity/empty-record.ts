import type { Member } from '../member';
import { PERSONAL_FIELDS } from '../privacy';

/** What is left of a record that is merged or erased. */
export const emptyRecord = (member: Member, now: Date): Partial<Member> => ({
  ...Object.fromEntries([...PERSONAL_FIELDS, 'title', 'pronouns', 'pronunciation'].map((field) => [field, null])),
  additional_info: {},
  guardian_id: null,
  guardian_consented_at: null,
  is_minor_account: false,
  membership_verified_at: null,
  membership_verified_by: null,
  review_requested_at: null,
  last_active_at: null,
  account_status: 'deleted',
  status_before_deletion: null,
  deleted: member.deleted ?? now,
});
