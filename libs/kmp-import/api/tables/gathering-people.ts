import { Attendance, StaffMember } from '@chancery/gatherings/api';
import { isAdultSql } from '@chancery/members/api';
import { sql } from '@chancery/platform';
import type { Move } from '../moving/move';
import { numberWithin, once } from '../moving/repairs';
import { leave } from '../moving/row';

export async function bringStaff(move: Move): Promise<void> {
  await move.bring(
    'gathering_staff',
    StaffMember,
    (row) => {
      if (row.instant('deleted')) leave('it was deleted');
      const member_id = row.text('sca_name') ? row.ref('member_id', 'members') : row.needs('member_id', 'members');
      const is_steward = row.flag('is_steward');
      return {
        gathering_id: row.needs('gathering_id', 'gatherings'),
        member_id,
        sca_name: member_id ? null : row.text('sca_name'),
        role: row.text('role') ?? (is_steward ? 'Steward' : 'Staff'),
        is_steward,
        show_on_public_page: is_steward || row.flag('show_on_public_page'),
        email: row.text('email'),
        phone: row.text('phone'),
        contact_notes: row.text('contact_notes'),
        position: row.int('sort_order') ?? 0,
      };
    },
    numberWithin('gathering_id'),
  );
}

export async function bringAttendances(move: Move): Promise<void> {
  const minors = new Set(
    await move.tx.column(sql`SELECT id FROM members m WHERE NOT ${isAdultSql('m', move.calendar)}`),
  );
  const offices: (number | null)[] = [];
  const firstPair = once('the member already has an RSVP for the gathering');
  await move.bring('gathering_attendances', Attendance, (row) => {
    if (row.instant('deleted')) leave('it was deleted');
    const pair = firstPair({
      gathering_id: row.needs('gathering_id', 'gatherings'),
      member_id: row.needs('member_id', 'members'),
    });
    if (row.flag('is_royal_progress')) offices.push(row.ref('progress_office_id', 'officers_offices'));
    const shared = row.flag('share_with_kingdom') || row.flag('is_royal_progress');
    const share_with_kingdom =
      shared && minors.has(pair.member_id)
        ? row.repaired('was a minor’s, and is no longer shared with the kingdom', false)
        : shared;
    return {
      ...pair,
      public_note: row.text('public_note'),
      share_with_kingdom,
      share_with_hosting_group: row.flag('share_with_hosting_group'),
      share_with_crown: row.flag('share_with_crown'),
      ...(share_with_kingdom &&
        row.flag('is_royal_progress') && {
          progress_office_name: row.text('progress_office_name') ?? 'The Crown',
          progress_branch_name: row.text('progress_branch_name'),
        }),
    };
  });
  // The archive has no offices, so there only a progress tells which of them make one.
  if (move.revives)
    await move.tx.rows(sql`UPDATE officers_offices SET is_royal_progress = TRUE WHERE id = ANY(${offices}::int[])`);
}
