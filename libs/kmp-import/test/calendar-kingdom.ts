import { createHash } from 'node:crypto';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ONE_PIXEL, scratchFolder } from '@chancery/testing';
import { ODD_KINGDOM } from './odd-kingdom';

// The odd kingdom's calendar and files. Its zone is America/Chicago, and member 3 is a minor.

const created = '2026-01-05 10:00:00';
const gathering = (id, start_date, end_date, fields = {}) => ({
  id,
  start_date,
  end_date,
  created,
  public_id: `Gather0${id}`,
  name: `Gathering ${id}`,
  branch_id: 2,
  gathering_type_id: 4,
  timezone: '',
  public_page_enabled: true,
  ...fields,
});

export const SCAN = Buffer.from('%PDF-1.4 a scanned roster %%EOF');
const document = (id, entity_type, entity_id, file_path, bytes = SCAN) => ({
  id,
  entity_type,
  entity_id,
  file_path,
  created,
  original_filename: `sent-${id}.jpg`,
  checksum: createHash('sha256').update(bytes).digest('hex'),
});

/** The tables that 0.1.0 and 0.2.0 archived whole. */
// prettier-ignore
export const LATER_TABLES = {
  gathering_types: [{ id: 4, name: 'Event', color: '#AA0000' }, { id: 9, name: 'event ', color: 'red;' }],
  gathering_activities: [{ id: 7, name: 'Feast' }],
  gathering_type_gathering_activities: [1, 2].map((id) => ({ id, gathering_type_id: 4, gathering_activity_id: 7 })),
  gatherings: [
    gathering(1, '2027-03-13 00:00:00', '2027-03-14 00:00:00', { name: 'Twelfth Night' }),
    gathering(2, '2027-03-19 23:00:00', '2027-03-20 02:00:00', { public_page_enabled: false, latitude: 'north', longitude: 1 }),
    gathering(3, '2027-03-19 22:00:00', '2027-03-18 00:00:00', { timezone: 'Australia/Sydney', branch_id: 6 }),
    gathering(4, '2026-11-01 06:45:00', '2026-11-01 07:15:00', { timezone: 'Mars/Olympus', deleted: created }),
    gathering(5, '0000-00-00 00:00:00', null),
    gathering(6, '2027-04-01 00:00:00', null, { published: false, website_url: 'javascript:alert(1)' }),
  ],
  gatherings_gathering_activities: [{ id: 1, gathering_id: 1, gathering_activity_id: 7 }, { id: 2, gathering_id: 5, gathering_activity_id: 7 }],
  gathering_scheduled_activities: [
    { id: 1, gathering_id: 1, display_title: 'Court', start_datetime: '2027-03-14 02:00:00', end_datetime: '2027-03-14 03:00:00', has_end_time: false },
    { id: 2, gathering_id: 1, display_title: 'Set-up', start_datetime: '2027-03-12 15:00:00' },
  ],
  gathering_staff: [
    { id: 1, gathering_id: 1, member_id: 4, role: 'Steward', is_steward: true },
    { id: 2, gathering_id: 1, sca_name: 'Jack', role: 'Cook' },
    // KMP had lost these two, whose ids go to the first administrator and to the next new member.
    ...[7, 8].map((id) => ({ id, gathering_id: 1, member_id: id, role: 'Steward', is_steward: true })),
  ],
  gathering_attendances: [
    { id: 1, gathering_id: 1, member_id: 2, is_royal_progress: true, progress_office_id: 7, progress_office_name: 'Queen', progress_branch_name: 'Fenmark' },
    { id: 2, gathering_id: 1, member_id: 3, share_with_kingdom: true, share_with_crown: true },
    { id: 3, gathering_id: 1, member_id: 4, public_note: 'Bringing bread' },
    { id: 4, gathering_id: 1, member_id: 6 },
    { id: 5, gathering_id: 2, member_id: 2, deleted: created },
  ],
  documents: [
    document(1, 'GatheringWaiver', 1, 'waivers/good.pdf'),
    document(2, 'GatheringWaiver', 2, 'waivers/late.pdf'),
    document(3, 'GatheringWaiver', 3, 'waivers/changed.pdf'),
    document(4, 'GatheringWaiver', 4, '../outside.pdf'),
    document(5, 'GatheringWaiver', 5, 'waivers/link.pdf'),
    document(6, 'Members.ProfilePhoto', 4, 'member-profile-photos/a.png', ONE_PIXEL),
    document(7, 'Members.MembershipCard', 3, 'member-cards/b.pdf'),
    document(8, 'Members.ProfilePhoto', 6, 'member-profile-photos/a.png', ONE_PIXEL),
    document(9, 'Members.ProfilePhoto', 1, 'member-profile-photos/a.png', ONE_PIXEL),
  ],
};

export const LATER_POLICIES = [
  [1, 'Gathering', 'canEdit'],
  [2, 'Gathering', 'canPublish'],
].map(([permission_id, name, policy_method], index) => ({
  id: 10 + index,
  permission_id,
  policy_method,
  policy_class: `App\\Policy\\${name}Policy`,
}));

export const LATER_VIEW = {
  id: 50,
  grid_key: 'Gatherings.index.main',
  member_id: 2,
  name: 'Ides',
  config: {
    filters: [
      { field: 'gathering_type_id', operator: 'in', value: ['4'] },
      { field: 'start_date', operator: 'dateRange', value: ['2027-03-01', '2027-03-15'] },
    ],
  },
};

const REFERENCES = {
  2: { membership_card_path: 'older-card.png' },
  3: { membership_card_document_id: 7 },
  4: { profile_photo_document_id: 6 },
};

export const CALENDAR_KINGDOM = {
  ...ODD_KINGDOM,
  ...LATER_TABLES,
  members: ODD_KINGDOM.members.map((member) => ({ ...member, ...REFERENCES[member.id] })),
  officers_offices: ODD_KINGDOM.officers_offices.map((office) => ({ ...office, is_royal_progress: true })),
  grid_views: [LATER_VIEW],
  permission_policies: [...ODD_KINGDOM.permission_policies, ...LATER_POLICIES],
};

/** KMP's uploads, beside a file that no path should reach. */
export function uploads(more = {}): string {
  const folder = join(scratchFolder(), 'uploaded');
  const files = {
    'waivers/good.pdf': SCAN,
    'waivers/changed.pdf': SCAN.subarray(1),
    '../outside.pdf': SCAN,
    'member-profile-photos/a.png': ONE_PIXEL,
    'member-cards/b.pdf': SCAN,
    'older-card.png': ONE_PIXEL,
    ...more,
  };
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  symlinkSync(join(folder, '../outside.pdf'), join(folder, 'waivers/link.pdf'));
  return folder;
}
