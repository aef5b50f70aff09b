import { ENDING_NOTICE_DAYS } from '@chancery/activities/api';
import { digestKeyPrefix } from '@chancery/forecast/api';
import { TERM_REMINDER_DAYS } from '@chancery/officers/api';
import { count, inPhase, notEnded, type SettingDefinition, type Sql, sql } from '@chancery/platform';
import { type MemberAccess, REQUIRE_WARRANTS } from '@chancery/rbac/api';
import { REMINDER_DAYS } from '@chancery/warrants/api';
import { AWAITED_FILES } from '../files/add-files';
import { storedSetting } from '../tables/settings';
import type { Move } from './move';

/** A reminder whose day has already come is recorded as sent, under the key that its sweep would give it. */
export async function silenceDueReminders(move: Move): Promise<void> {
  const reminders: [from: string, key: Sql, days: SettingDefinition<number>][] = [
    ['warrants r', sql`'warrant ' || r.id || ' ending'`, REMINDER_DAYS],
    [
      'officers_officers r',
      sql`'term ' || r.id || ' ending ' || to_char(r.expires_on, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
      TERM_REMINDER_DAYS,
    ],
    [
      'activities_authorizations r JOIN members m ON m.id = r.member_id, unnest(ARRAY[m.id, m.guardian_id]) AS told',
      sql`'authorization ' || r.id || ' ending to ' || told`,
      ENDING_NOTICE_DAYS,
    ],
  ];
  for (const [from, key, days] of reminders) {
    const horizon = new Date(move.now.getTime() + ((await storedSetting(move, days)) + 1) * 86_400_000);
    await recordAsSent(
      move,
      key,
      sql`${sql.raw(from)} WHERE r.expires_on > ${move.now} AND r.expires_on <= ${horizon}`,
    );
  }
  // Nor should a kingdom that is still looking its records over write to every officer.
  const officers = sql`(SELECT member_id FROM member_roles r WHERE ${notEnded('r', move.now)}
    UNION SELECT member_id FROM officers_officers r WHERE ${notEnded('r', move.now)}) officers`;
  await recordAsSent(move, sql`${digestKeyPrefix(move.now)}::text || member_id`, officers);
}

async function recordAsSent({ tx, now }: Move, key: Sql, from: Sql): Promise<void> {
  await tx.rows(sql`INSERT INTO jobs (name, summary, once_key, status, created, run_at, finished)
    SELECT 'kmp.passed-reminder', 'A reminder that fell due before the import', key, 'done', ${now}, ${now}, ${now}
    FROM (SELECT ${key} AS key FROM ${from}) keys WHERE key IS NOT NULL ON CONFLICT (once_key) DO NOTHING`);
}

export async function nextSteps(move: Move, access: MemberAccess): Promise<string[]> {
  const { tx, calendar, now } = move;
  const withoutPassword = await tx.count(
    sql`members m WHERE deleted IS NULL AND account_status <> 'inactive' AND NOT EXISTS (SELECT FROM credentials WHERE member_id = m.id)`,
  );
  const unwarranted = await tx.count(sql`officers_officers t JOIN officers_offices o ON o.id = t.office_id
    WHERE o.requires_warrant AND ${inPhase('t', 'current', now)} AND NOT EXISTS (SELECT FROM warrants w
      WHERE w.subject_type = 'Officers.Officers' AND w.subject_id = t.id AND w.decision = 'Approved' AND ${inPhase('w', 'current', now)})`);
  const hindered = await tx.column<string>(sql`SELECT DISTINCT s.name FROM service_principals s
    JOIN service_principal_roles g ON g.service_principal_id = s.id JOIN role_permissions USING (role_id) JOIN permissions p ON p.id = permission_id
    WHERE p.requires_warrant OR p.require_active_membership OR p.require_active_background_check OR p.require_min_age > 0`);
  const mayEnter =
    (await access.superUserUntil(tx, calendar)) !== undefined &&
    (await tx.exists(sql`credentials JOIN member_roles g USING (member_id)
    JOIN role_permissions USING (role_id) JOIN permissions p ON p.id = permission_id WHERE p.is_super_user AND ${inPhase('g', 'current', now)}`));
  const absentFiles = await tx.count(AWAITED_FILES);
  const unpublishable =
    (await tx.exists(sql`gatherings`)) &&
    !(await tx.exists(sql`permissions WHERE starter_key IS NULL AND 'gatherings.publish' = ANY(abilities)`));
  return [
    !mayEnter &&
      'No super user can sign in yet. Run `chancery admin create`, or `chancery admin reset-password` for one who came from KMP.',
    withoutPassword > 0 &&
      `${count(withoutPassword, 'member')} must choose a password by way of “Forgotten your password?”. Set SMTP_URL first, so that the mail reaches them.`,
    !(await tx.exists(sql`warrant_periods WHERE ${calendar.today}::date BETWEEN start_date AND end_date`)) &&
      'No warrant period covers today. Add one, or no warrant can be requested.',
    unwarranted > 0 && `Prepare a roster for ${count(unwarranted, 'officer')} in office without a current warrant.`,
    !(await storedSetting(move, REQUIRE_WARRANTS)) &&
      `Warrant enforcement is off, as it was in KMP. Once officers hold current warrants, turn on ${REQUIRE_WARRANTS.name}.`,
    move.unmappedPolicies.size > 0 &&
      `Review the permissions: ${count(move.unmappedPolicies.size, 'policy', 'policies')} of KMP’s had no counterpart, and Chancery has abilities that KMP lacks, such as reading the audit log.`,
    unpublishable &&
      'None of KMP’s permissions publishes gatherings. Give gatherings.publish to whoever keeps the kingdom’s calendar.',
    absentFiles > 0 &&
      `Add the ${count(absentFiles, 'file')} still absent from a copy of KMP’s images/uploaded, with \`chancery import kmp-documents FOLDER\`.`,
    ...hindered.map(
      (name) =>
        `The service principal ${name} has a permission with conditions that only a person can meet. Grant it one without.`,
    ),
    'Take a backup with `chancery backup FILE`.',
  ].filter((step) => typeof step === 'string');
}
