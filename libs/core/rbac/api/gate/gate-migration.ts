import { migration, outdatesCache, watchedByGate } from '@chancery/platform';

const WINDOW = ['start_on', 'expires_on'];

export const watchPower = migration(
  2026_12_20_00300,
  'WatchPower',
  [
    watchedByGate('settings', { columns: ['value'], insert: false, delete: false }),
    watchedByGate('branches', { columns: ['parent_id'], insert: false, delete: false }),
    watchedByGate('members', {
      members: ['id', 'guardian_id'],
      columns: [
        ...['email_address', 'branch_id', 'birth_month', 'birth_year', 'guardian_id', 'guardian_consented_at'],
        ...['membership_expires_on', 'membership_verified_at', 'background_check_expires_on'],
        ...['account_status', 'is_minor_account', 'never_expires', 'deleted'],
      ],
      filled: ['first_name', 'last_name', 'street_address', 'city', 'phone_number'],
      // Using an account puts its expiry off, and that is nobody's decision.
      when: {
        account_expires_at: `OLD.account_expires_at IS DISTINCT FROM NEW.account_expires_at
          AND OLD.last_active_at IS NOT DISTINCT FROM NEW.last_active_at`,
        renewed: `OLD.account_expires_at <= NEW.last_active_at AND OLD.last_active_at IS DISTINCT FROM NEW.last_active_at`,
      },
      insert: 'NEW.guardian_id IS NOT NULL',
    }),
    watchedByGate('warrant_bars', { members: ['member_id'], columns: ['member_id', ...WINDOW] }),
    watchedByGate('permissions', {
      columns: [
        ...['name', 'abilities', 'scoping_rule', 'is_super_user', 'deleted', 'requires_warrant'],
        ...['require_active_membership', 'require_active_background_check', 'require_min_age'],
      ],
    }),
    watchedByGate('roles', { columns: ['name', 'description', 'bars_warrants', 'deleted'], insert: false }),
    watchedByGate('role_permissions', { key: 'role_id', columns: ['role_id', 'permission_id'] }),
    watchedByGate('member_roles', {
      members: ['member_id'],
      columns: ['member_id', 'role_id', 'branch_id', 'source_type', 'source_id', ...WINDOW],
    }),
    // A guardian's rank takes in their children.
    `DROP TRIGGER outdate_member_permissions ON members;`,
    outdatesCache(
      'members',
      'member_permissions',
      `INSERT OR DELETE OR UPDATE OF branch_id, first_name, last_name, street_address, city, phone_number, birth_month,
       birth_year, membership_expires_on, membership_verified_at, background_check_expires_on, account_status,
       is_minor_account, deleted, guardian_id`,
    ),
  ].join('\n'),
);
