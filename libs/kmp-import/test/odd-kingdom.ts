import { hashSync } from 'bcryptjs';
import { hashToken } from '@chancery/platform';

// An invented kingdom in KMP's tables, with the oddities that real ones have. The clock reads 2027-03-10.

export const PASSWORD = 'an old password';
export const TOKEN = 'c2VjcmV0+dG9rZW4/Zm9yIHRoZSBnYXRl=';
export const AWKWARD_TEXT = 'She said "it\'s C:\\new";\n-- then\tleft, (twice) 𝔄';

const created = '2026-01-05 10:00:00';
const member = (id, sca_name, fields = {}) => ({
  id,
  sca_name,
  created,
  public_id: `Member${'abcdefghijk'[id - 1]}Z`,
  email_address: `m${id}@example.org`,
  password: '',
  timezone: '',
  status: 'verified',
  branch_id: 2,
  birth_month: 4,
  birth_year: 1980,
  membership_number: '1001',
  membership_expires_on: '2030-01-31',
  additional_info: [],
  ...fields,
});
const term = (id, member_id, start_on, expires_on, fields = {}) => ({
  id,
  member_id,
  start_on,
  expires_on,
  created,
  office_id: 7,
  branch_id: 2,
  status: 'Current',
  email_address: '',
  ...fields,
});
const warrant = (id, start_on, expires_on, fields = {}) => ({
  id,
  start_on,
  expires_on,
  created,
  name: 'Reeve',
  member_id: 2,
  warrant_roster_id: 1,
  entity_type: 'Officers.Officers',
  entity_id: 21,
  status: 'Current',
  approved_date: created,
  ...fields,
});
const authorization = (id, status, fields = {}) => ({
  id,
  status,
  created,
  member_id: 2,
  activity_id: 1,
  is_renewal: false,
  ...fields,
});
const policy = (id, permission_id, policy_class, policy_method) => ({ id, permission_id, policy_class, policy_method });

// prettier-ignore
export const ODD_KINGDOM = {
  app_settings: [
    { id: 1, name: 'KMP.KingdomName', value: 'Fenmark' },
    { id: 2, name: 'KMP.RequireActiveWarrantForSecurity', value: 'no' },
    { id: 3, name: 'Member.AdditionalInfo.Roll', value: 'number|user' },
    { id: 4, name: 'Member.AdditionalInfo.Court', value: 'select:Morning,Evening|user|public' },
    { id: 5, name: 'Activities.api_access.gate', value: 'plain-secret' },
    { id: 6, name: 'Email.Relay', value: 'enc:v1:sealed-secret', type: 'password' },
    { id: 7, name: 'Warrant.RosterApprovalsRequired', value: 'several' },
  ],
  branches: [
    { id: 2, public_id: 'Saxby234', name: 'Saxby', type: 'Local Group', parent_id: 5,
      links: [{ url: 'https://example.org', type: 'website' }] },
    { id: 5, public_id: 'Fenmark2', name: 'Fenmark', type: 'Kingdom', modified_by: 404 },
    { id: 6, name: 'Elsewhere', type: null, parent_id: 6 },
  ],
  members: [
    member(1, 'Old Administrator', { password: '5f4dcc3b5aa765d61d8327deb882cf99', password_token: 'reset-secret' }),
    member(2, 'Þóra d’Arc', { password: hashSync(PASSWORD, 4).replace('$2b$', '$2y$'), verified_by: 404,
      additional_info: { Roll: '42', Court: '' } }),
    member(3, 'Young Wat', { status: '< 18 member verified', birth_year: 2015, parent_id: 4, membership_expires_on: '0000-00-00' }),
    member(4, 'Grown Gwen', { status: 'verified < 18', birth_year: 2008, parent_id: 2 }),
    member(5, 'Gone Garth', { deleted: created, email_address: 'M2@example.org' }),
    member(6, 'Resting Rhys', { status: 'deactivated', membership_expires_on: '9999-12-31', background_check_expires_on: '2027-02-30' }),
  ],
  permissions: [
    { id: 1, name: ' Can Read Members', scoping_rule: 'Branch and Children', is_super_user: false },
    { id: 2, name: 'Can Authorize Archery', scoping_rule: 'Global' },
    { id: 3, name: 'Gate', scoping_rule: 'Global' },
  ],
  permission_policies: [
    policy(1, 1, 'App\\Policy\\MemberPolicy', 'canIndex'),
    policy(2, 1, 'Waivers\\Policy\\WaiverPolicy', 'canEdit'),
    policy(3, 3, 'Activities\\Policy\\AuthorizationPolicy', 'canMemberAuthorizations'),
  ],
  roles: [{ id: 1, name: 'Roster Signer' }, { id: 2, name: 'Gate' }],
  roles_permissions: [[1, 1], [1, 2], [2, 3]].map(([role_id, id]) => ({ id, role_id, permission_id: id })),
  member_roles: [
    { id: 1, member_id: 1, role_id: 1, start_on: created, entity_type: 'Direct Grant', branch_id: 5 },
    { id: 2, member_id: 2, role_id: 1, start_on: '2026-07-01 00:00:00', expires_on: '2027-03-20 00:00:00',
      entity_type: 'Officers.Officers', entity_id: 21, branch_id: 2 },
    { id: 3, member_id: 4, role_id: 1, start_on: created, entity_type: 'Officers.Officers', entity_id: 20, branch_id: 2 },
    { id: 4, member_id: 404, role_id: 1, start_on: created },
  ],
  officers_departments: [{ id: 3, name: 'Reeves', deleted: created }],
  officers_offices: [
    { id: 7, name: 'Reeve', department_id: 3, term_length: -1, only_one_per_branch: true, requires_warrant: true,
      applicable_branch_types: '"Local Group","Region"' },
    { id: 8, name: 'Reeve', department_id: 3, term_length: 24, deleted: created, deputy_to_id: 7, reports_to_id: 7 },
  ],
  officers_officers: [
    term(20, 4, created, null),
    term(21, 2, '2026-07-01 00:00:00', '2027-03-20 00:00:00'),
    term(22, 6, created, null, { branch_id: 5, status: 'Released', modified: '2026-02-01 12:00:00', revoker_id: 404,
      revoked_reason: 'Moved away' }),
  ],
  warrant_periods: [
    { id: 1, start_date: '2026-01-01', end_date: '2026-07-31' },
    { id: 2, start_date: '2026-07-01', end_date: '2026-12-31' },
  ],
  warrant_rosters: [{ id: 1, name: 'Summer', status: 'Approved', approvals_required: 2 }],
  warrant_roster_approvals: [1, 2].map((id) => ({ id, warrant_roster_id: 1, approver_id: 1, approved_on: created })),
  warrants: [
    warrant(1, '2026-07-01 00:00:00', '2026-12-31 00:00:00'),
    warrant(2, '2026-12-01 00:00:00', '2027-03-15 00:00:00'),
    warrant(3, '2026-08-27 23:22:50', '2026-07-21 00:00:00', { status: 'Expired' }),
    warrant(4, created, '2026-06-30 00:00:00', { member_id: 1, entity_type: 'Direct Grant', entity_id: -1, member_role_id: 1 }),
  ],
  activities_activity_groups: [{ id: 1, name: 'Archery' }],
  activities_activities: [{ id: 1, name: 'Target', activity_group_id: 1, term_length: 48, maximum_age: 200, permission_id: 2 }],
  activities_authorizations: [
    authorization(1, 'Approved', { start_on: created, expires_on: '2027-03-25 10:00:00' }),
    authorization(2, 'pending', { member_id: 3 }),
    authorization(3, 'Pending', { member_id: 3 }),
    authorization(4, 'Revoked', { member_id: 4, start_on: created, expires_on: '2030-01-05 10:00:00' }),
  ],
  activities_authorization_approvals: [
    { id: 1, authorization_id: 1, approver_id: 1, requested_on: created, responded_on: created, approved: true },
    { id: 2, authorization_id: 2, approver_id: 1, requested_on: created, approved: false, authorization_token: 'link-secret' },
  ],
  workflow_instances: [
    { id: 1, entity_type: 'Activities.Authorizations', entity_id: 1, context: { migrated: true } },
    { id: 2, entity_type: 'Activities.Authorizations', entity_id: 2 },
    { id: 3, entity_type: 'Waivers', entity_id: 1, context: { approvalToken: 'context-secret' } },
  ],
  workflow_approvals: [
    { id: 1, workflow_instance_id: 1, status: 'approved' },
    { id: 2, workflow_instance_id: 2, status: 'pending', current_approver_id: 2, created },
  ],
  workflow_approval_responses: [{ id: 1, workflow_approval_id: 1, member_id: 1, decision: 'approve', responded_at: created }],
  awards_domains: [{ id: 1, name: 'Service' }],
  awards_levels: [{ id: 1, name: 'Grant', progression_order: 4 }],
  awards_awards: [{ id: 1, name: 'Silver Reed', domain_id: 1, level_id: 1, branch_id: 5, specialties: ['Cooking'] }],
  awards_recommendations: [
    { id: 9, award_id: 1, member_id: 2, member_sca_name: 'Þóra', reason: 'Feasts', state: 'Scheduled', gathering_id: 1 },
  ],
  awards_recommendations_states_logs: [{ id: 1, recommendation_id: 9, from_state: 'Submitted', to_state: 'Scheduled' }],
  gatherings: [{ id: 1, name: 'Twelfth Night' }],
  notes: [
    { id: 1, author_id: 1, entity_type: 'Members', entity_id: 2, subject: 'Court', body: AWKWARD_TEXT, private: true },
    { id: 2, entity_type: 'Awards.Recommendations', entity_id: 9, body: 'Agreed' },
  ],
  grid_views: [
    { id: 1, grid_key: 'Members.index.main', member_id: 2, name: 'Saxby', is_default: true, config: {
      filters: [{ field: 'branch_id', operator: 'in', value: ['2'] }],
      columns: [{ key: 'sca_name', visible: true, order: 0 }, { key: 'gone', visible: true, order: 1 }] } },
    { id: 2, grid_key: 'Members.index.main', member_id: 2, name: 'Big feet', config: {
      filters: [{ field: 'shoe_size', operator: 'gt', value: 11 }] } },
  ],
  service_principals: [{ id: 1, name: 'Gate', client_id: 'kmp_sp_1', is_active: true, ip_allowlist: ['127.0.0.0/8'] }],
  service_principal_tokens: [{ id: 1, service_principal_id: 1, name: 'First', token_hash: hashToken(TOKEN) }],
  service_principal_roles: [{ id: 1, service_principal_id: 1, role_id: 2, start_on: '2026-02-06' }],
  sessions: [{ id: 'cookie-secret', data: 'session-secret' }],
  waivers: [],
};
