import { sql } from '@chancery/platform';
import {
  makeBranch,
  makeGathering,
  makeGrant,
  makeMember,
  makeOfficer,
  makeRole,
  makeRoster,
  signRoster,
  type TestKingdom,
} from '@chancery/testing';
import { appointment, makeOffice } from '../../../../libs/plugins/officers/test/story';
import { makeWaiverType, plainPicture, sendFiles } from '../../../../libs/plugins/waivers/test/story';
import { makeShire, starterRole } from '../power/story';

const SEE_MEMBERS = ['signer', 'viewer', 'officer', 'token'];
const SIGNED_IN = [...SEE_MEMBERS, 'member', 'guardian', 'steward', 'marshal', 'award reader', 'herald'];

/** Each thing that must not get out, with the readers who are entitled to it. */
export const SECRETS: [what: string, pattern: RegExp, entitled: string[]][] = [
  ['a legal name', /Qlegal/, []],
  ['a street', /Qstreet/, []],
  ['a phone', /Qphone/, []],
  ['a birth', /\b1931\b/, []],
  ['a membership number', /Qnumber/, []],
  ['a membership’s end', /2039-09-19|membership end(s|ed) on|MEMBERSHIP_(LAPSED|TOO_SHORT)/, []],
  ['a sign-in address', /qaddress/, []],
  ['a private field', /Qdiet/, []],
  ['a note', /Qnote/, []],
  ['a private note', /Qwhisper/, []],
  ['the reason for a bar', /Qbar/, []],
  ['that there is a bar', /WARRANT_BAR|bar on warrants is/, []],
  ['the reason for a suspension', /Qsuspension/, []],
  ['a suspension', /is suspended|status":"suspended|,suspended,/, SEE_MEMBERS],
  ['a coming of age', /(?<!cannot become )aged[_ ]up/, []],
  ['a child’s details', /Qyoung|\b2013\b/, ['guardian']],
  [
    'that someone is a minor',
    /is under 18|as under 18|< 18|UNDER_AGE|AGE_LIMIT|_MINOR|is_minor":true|consent given/,
    ['guardian'],
  ],
  ['a child’s name', /Qchild/, SIGNED_IN],
  ['an RSVP that is shared with nobody', /Qrsvp/, []],
  ['an RSVP that is shared with the host', /Qguest/, ['steward']],
  ['how to reach staff who are no stewards', /Qbackstage/, ['steward', 'guardian']],
  ['a newcomer at a gate', /Qnewcomer/, ['steward']],
  ['who is a minor, in a pack', /"minor" ?: ?true/, ['steward']],
  ['what is written about a scan of waivers', /Qsigner/, ['steward']],
  ['why a scan is on hold', /Qlawsuit/, []],
  ['a recommendation', /Qpraise/, ['award reader']],
  ['a recommendation of its reader', /Qsurprise/, []],
  ['an award that is still to be given', /Qplanned/, ['award reader', 'herald']],
  ['what is to be read out', /Qaloud/, ['herald']],
  ['the Crown’s notes', /Qcrown/, []],
  ['an award that is planned for its reader', /Qambush/, []],
  ['feedback on a recommendation', /Qcounsel/, []],
];

/** All that an officer can be given, short of private details, bars and awards. */
const ALL_BUT_PRIVATE =
  `members.view members.edit members.export audit.view audit.export access.check roles.view roles.grant
  warrants.view warrants.request warrants.export officers.view officers.appoint officers.release officers.export
  activities.view activities.request_for_others activities.manage_queues activities.export`.split(/\s+/);

/** People with secrets, who live outside the steward's shire and serve within it, and the readers who look for them. */
export async function plantKingdom(kingdom: TestKingdom) {
  const { admin } = kingdom;
  const { root, shire, office: seneschal, steward, resident, holder, childOf } = await makeShire(kingdom);
  const away = await makeBranch(kingdom, { parent_id: root.id });
  await admin.put('/settings/Member.AdditionalInfo.Diet', { value: 'text|user' });
  await admin.put('/settings/Member.ExternalLink.Menu', { value: 'https://example.org/{{additional_info->Diet}}' });
  await admin.put('/settings/Warrant.MembershipMustCoverTerm', { value: false });
  const secretive = (name: string, fields = {}) =>
    makeMember(kingdom, {
      branch_id: away.id,
      email_address: `qaddress-${name}@example.org`,
      last_name: 'Qlegal',
      street_address: 'Qstreet',
      phone_number: 'Qphone',
      birth_year: 1931,
      additional_info: { Diet: 'Qdiet' },
      membership_expires_on: '2039-09-19',
      ...fields,
    });
  const guardian = await resident();
  const subjects = {
    barred: await secretive('barred'),
    lapsing: await secretive('lapsing', { membership_expires_on: '2027-04-19' }),
    suspended: await secretive('suspended'),
    deleted: await secretive('deleted'),
    grown: await secretive('grown', { birth_year: 2012 }),
    child: await childOf(guardian, { sca_name: 'Qchild', last_name: 'Qyoung', birth_year: 2013, branch_id: away.id }),
  };
  const { barred, lapsing, suspended, deleted, grown, child } = subjects;

  const role = await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch Only', requires_warrant: true });
  const below = { reports_to_id: seneschal.id, department_id: seneschal.department_id, only_one_per_branch: false };
  const page = await makeOffice(kingdom, { ...below, required_office: true });
  const warranted = await makeOffice(kingdom, { ...below, requires_warrant: true, grants_role_id: role.id });
  const grants = new Map();
  for (const subject of Object.values(subjects)) {
    await admin.post('/officers/roster', appointment(page, shire, subject));
    grants.set(subject, await makeGrant(kingdom, subject, role, { branch_id: shire.id }));
  }
  const toSign = await makeRoster(kingdom, ...[barred, lapsing].map((one) => ({ member_role_id: grants.get(one).id })));
  await admin.post('/officers/roster', appointment(warranted, shire, lapsing));

  const marshalRole = await makeRole(kingdom, []);
  const marshal = await holder(marshalRole);
  const group = await admin.post('/activities/groups', { name: 'Combat' });
  const activity = (name: string, minimum_age: number) =>
    admin.post('/activities/activities', {
      ...{ name, minimum_age, term_length: 365 },
      ...{ activity_group_id: group.id, permission_id: marshalRole.permission_ids[0] },
    });
  const [armoured, archery] = [await activity('Armoured', 18), await activity('Archery', 0)];
  for (const { id } of [child, suspended, barred])
    await admin.post('/activities/authorizations', {
      member_id: id,
      activity_id: archery.id,
      approver_ids: [marshal.id],
    });

  const award = await admin.post('/awards/awards', {
    name: 'Star',
    branch_id: root.id,
    domain_id: (await admin.post('/awards/domains', { name: 'Service' })).id,
    level_id: (await admin.post('/awards/levels', { name: 'Simple' })).id,
  });
  const awardReader = await makeOfficer(kingdom, ['awards.view', 'awards.export']);
  const author = await kingdom.signIn(lapsing);
  const praised = await author.post('/awards/recommendations', {
    award_id: award.id,
    member_id: barred.id,
    reason: 'Qpraise',
  });
  await author.post('/awards/recommendations', {
    award_id: award.id,
    nominee_name: awardReader.sca_name,
    reason: 'Qsurprise',
  });
  const herald = await makeOfficer(kingdom, ['awards.herald', 'awards.export']);
  const bestow = (fields) => admin.post('/awards/bestowals', { award_id: award.id, ...fields });
  await bestow({ member_id: lapsing.id, occasion: 'Qplanned', herald_notes: 'Qaloud', crown_notes: 'Qcrown' });
  await bestow({ member_id: herald.id, herald_notes: 'Qambush' });
  for (const { id } of [child, suspended]) await bestow({ member_id: id, given_on: '2027-01-01' });
  const asked = await admin.post(`/awards/recommendations/${praised.id}/feedback`, { member_id: lapsing.id });
  await author.post(`/awards/feedback/${asked.feedback[0].id}/answer`, { response: 'Qcounsel' });
  await awardReader.api.patch(`/members/${awardReader.id}`, { sca_name: 'Somebody Else' });

  const gathering = await makeGathering(kingdom, { branch_id: shire.id, start_date: '2027-03-10' });
  const at = `/gatherings/${gathering.id}`;
  await admin.post(`${at}/publish`);
  const roster = await makeWaiverType(kingdom);
  await admin.patch(at, { activity_ids: [roster.activity.id] });
  const { data: waiver } = await sendFiles(admin, gathering, roster, {
    'a.png': await (await plainPicture()).png().toBuffer(),
  });
  await admin.post(`/waivers/uploads/${waiver.id}/hold`, { reason: 'Qlawsuit' });
  await admin.post(`/waivers/uploads/${waiver.id}/decline`, { reason: 'Qsigner did not sign.' });
  await admin.post(`${at}/staff`, { member_id: steward.id, role: 'Steward', is_steward: true, phone: '555-0101' });
  await admin.post(`${at}/staff`, {
    member_id: child.id,
    role: 'Page',
    show_on_public_page: true,
    phone: 'Qbackstage',
  });
  await author.put(`${at}/attendances/${lapsing.id}`, { public_note: 'Qrsvp' });
  await (
    await kingdom.signIn(barred)
  ).put(`${at}/attendances/${barred.id}`, { public_note: 'Qguest', share_with_hosting_group: true });
  const newcomer = { key: 'first', kind: 'sign_in', at: kingdom.clock.now(), name: 'Qnewcomer' };
  await admin.post(`${at}/field-records`, { pack_id: (await admin.post(`${at}/field-packs`)).id, records: [newcomer] });

  await admin.post(`/members/${barred.id}/verify-membership`, {
    membership_number: 'Qnumber',
    membership_expires_on: '2039-09-19',
  });
  await admin.post(`/members/${barred.id}/warrant-bars`, { reason: 'Qbar' });
  await signRoster(kingdom, toSign.id);
  await admin.post(`/notes/member/${barred.id}`, { body: 'Qnote' });
  await admin.post(`/notes/member/${child.id}`, { body: 'Qwhisper', private: true });
  await admin.post(`/members/${suspended.id}/status`, { account_status: 'suspended', reason: 'Qsuspension' });
  await admin.delete(`/members/${deleted.id}`);
  await kingdom.db.rows(sql`UPDATE members SET birth_year = 2008 WHERE id = ${grown.id}`);
  await kingdom.sweep('members.age-up');

  const officer = await makeOfficer(kingdom, ALL_BUT_PRIVATE);
  const principal = await admin.post('/service-principals', { name: 'Website' });
  await admin.post(`/service-principals/${principal.id}/roles`, { role_id: officer.role.id });
  const { token } = await admin.post(`/service-principals/${principal.id}/tokens`, { name: 'Only' });
  const readers = {
    visitor: kingdom.nobody,
    member: (await resident()).api,
    guardian: guardian.api,
    steward: steward.api,
    marshal: marshal.api,
    signer: (await holder(await starterRole(kingdom, 'Roster Signer'))).api,
    viewer: (await makeOfficer(kingdom, ['members.view'])).api,
    officer: officer.api,
    'award reader': awardReader.api,
    herald: herald.api,
    token: kingdom.withToken(token),
  };

  /** The value for each field or parameter of that name, in a request about this subject. */
  const aimedAt = (subject) => ({
    member_id: subject.id,
    guardian_id: subject.id,
    branch_id: shire.id,
    office_id: warranted.id,
    department_id: warranted.department_id,
    role_id: role.id,
    activity_id: armoured.id,
    approver_ids: [marshal.id],
    award_id: award.id,
    ability: 'members.view',
    email_address: subject.email_address,
    requester_name: 'A visitor',
    contact_email: 'visitor@example.org',
    warrants: [{ member_role_id: grants.get(subject).id }],
    start_on: '2027-03-10',
  });
  return { subjects: Object.values<any>(subjects), branches: [shire, away], gathering, waiver, readers, aimedAt };
}
export type PlantedKingdom = Awaited<ReturnType<typeof plantKingdom>>;
