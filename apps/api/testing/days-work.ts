import { sql } from '@chancery/platform';
import { domains } from '../domains';
import {
  makeBranch,
  makeGathering,
  makeMember,
  makeOfficer,
  makePeriod,
  makeRoster,
  signRoster,
  uniqueName,
} from './factories';
import type { TestKingdom } from './kingdom';

/** Only a start writes to the one's tables, and only an import to the other's. */
const NOT_ORDINARY = ['Operations', 'KmpImport'];

export const ONE_PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

async function rowsByDomain({ db }: TestKingdom): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const { name, entities = [] } of domains.manifests)
    for (const entity of entities) {
      const rows = await db.count(sql.identifier(db.dataSource.getMetadata(entity).tableName));
      counts.set(name, (counts.get(name) ?? 0) + rows);
    }
  return counts;
}

/** Adds records through the API, as a kingdom's officers would. Returns the domains whose tables gained no row. */
export async function doADaysWork(kingdom: TestKingdom): Promise<{ untouched: string[] }> {
  const { admin, clock } = kingdom;
  const before = await rowsByDomain(kingdom);
  const add = (path: string, fields = {}) => admin.post(path, { name: uniqueName('New today'), ...fields });
  const day = (days: number) => new Date(clock.now().getTime() + days * 86_400_000).toISOString().slice(0, 10);

  await admin.put('/settings/Herald.Motto', { value: 'Onward' });
  await admin.put('/settings/Plugin.Template.Active', { value: true });
  await admin.upload('/site/logo', 'logo.png', ONE_PIXEL, {}, 'PUT');
  const branch = await makeBranch(kingdom);
  const member = await makeMember(kingdom, { branch_id: branch.id });
  await admin.patch(`/members/${member.id}`, { title: 'Lady' });
  await admin.upload(`/members/${member.id}/photo`, 'photo.png', ONE_PIXEL);
  const columns = encodeURIComponent('{"Says":"pronouns"}');
  await admin.upload(
    `/imports/members?columns=${columns}`,
    'roster.csv',
    `Email,Says\n${member.email_address},she/her`,
  );
  await admin.post(`/notes/member/${member.id}`, { body: 'Moved here in the spring.' });
  await add('/grid-views', { grid_key: 'Members.index.main', config: {} });
  await add('/template/notices', { branch_id: branch.id });
  await admin.put('/forecast/digest', { enabled: false });
  await add(`/service-principals/${(await add('/service-principals')).id}/tokens`);

  const gathering = await makeGathering(kingdom, { branch_id: branch.id, start_date: day(0) });
  await admin.post(`/gatherings/${gathering.id}/staff`, { member_id: member.id, role: 'Cook' });
  await admin.post(`/gatherings/${gathering.id}/field-packs`);

  await add('/waivers/types', { retention_policy: { anchor: 'permanent' } });

  const marshal = await makeOfficer(kingdom, ['members.view'], branch);
  await makePeriod(kingdom, day(-2), day(90));
  await signRoster(kingdom, (await makeRoster(kingdom, { member_role_id: marshal.grant.id })).id);

  const department_id = (await add('/officers/departments')).id;
  const office_id = (await add('/officers/offices', { department_id, term_length: 12 })).id;
  await admin.post('/officers/roster', { office_id, member_id: member.id, branch_id: branch.id, start_on: day(1) });

  const activity = await add('/activities/activities', {
    activity_group_id: (await add('/activities/groups')).id,
    term_length: 365,
    permission_id: marshal.role.permission_ids[0],
  });
  await admin.post('/activities/authorizations', {
    member_id: member.id,
    activity_id: activity.id,
    approver_ids: [marshal.id],
  });

  const [domain, level] = [await add('/awards/domains'), await add('/awards/levels')];
  const award = await add('/awards/awards', { domain_id: domain.id, level_id: level.id, branch_id: branch.id });
  await admin.post('/awards/recommendations', { award_id: award.id, member_id: member.id, reason: 'Tireless.' });
  await admin.post('/awards/bestowals', { award_id: award.id, recipient_name: 'Wat the Tinker' });

  const grown = [...(await rowsByDomain(kingdom))].filter(([name, rows]) => rows > before.get(name)!);
  const written = [...NOT_ORDINARY, ...grown.map(([name]) => name)];
  return { untouched: [...before.keys()].filter((name) => !written.includes(name)) };
}
