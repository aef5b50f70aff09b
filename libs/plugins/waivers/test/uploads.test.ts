import { PDFDocument, PDFName, PDFRawStream } from '@cantoo/pdf-lib';
import { loadSharp } from '@chancery/documents/api';
import { sql } from '@chancery/platform';
import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import { phonePicture } from '../../../core/documents/test/pictures';
import { sampleSheet } from '../api/pdf/sample-sheet';
import { makeOwing, makeWaiverType, NO_MINORS, plainPicture, sendFiles } from './story';

const kingdom = useKingdom();
const SHEET = { 'sheet.pdf': sampleSheet('Roster') };
const stored = () => kingdom.db.count(sql`documents`);
let type, other, gathering, sent;
const send = (files, more = '', to = gathering) => sendFiles(to.steward.api, to, type, files, more);

async function pdfWith(change: (pdf: PDFDocument) => unknown) {
  const pdf = await PDFDocument.create();
  pdf.addPage().setSize(300, 400);
  await change(pdf);
  return Buffer.from(await pdf.save({ useObjectStreams: false }));
}

beforeAll(async () => {
  [type, other] = [
    await makeWaiverType(kingdom),
    await makeWaiverType(kingdom, { retention_policy: { anchor: 'upload_date', years: 20 } }),
  ];
  gathering = await makeOwing(kingdom, [type, other]);
  const scanned = await pdfWith(async (pdf) =>
    pdf.getPage(0).drawImage(await pdf.embedJpg(new Uint8Array(await phonePicture()))),
  );
  const wide = await (await plainPicture('red', 220, 170)).png().toBuffer();
  sent = (await send({ 'phone.jpg': await phonePicture(), 'scan.pdf': scanned, 'wide.png': wide })).data;
});

test('photographs and PDFs become one PDF of upright grey Letter pages at 150 dpi, in order, with no location', async () => {
  expect(sent).toMatchObject({ pages: 3, retention_date: '2034-03-09', repeated: false });
  const { bytes, headers } = await gathering.steward.api.call('GET', `/waivers/uploads/${sent.id}/file`);
  expect(headers).toMatchObject({ 'content-type': 'application/pdf', 'cache-control': 'no-store' });
  const pdf = await PDFDocument.load(new Uint8Array(bytes));
  expect(pdf.getPages().map((page) => [page.getWidth(), page.getHeight()])).toEqual([
    [612, 792],
    [300, 400],
    [792, 612],
  ]);
  const sharp = await loadSharp();
  const pictures = pdf.context
    .enumerateIndirectObjects()
    .flatMap(([, one]) =>
      one instanceof PDFRawStream && one.dict.has(PDFName.of('Width')) ? [sharp(one.contents).metadata()] : [],
    );
  expect(await Promise.all(pictures)).toMatchObject([
    { width: 1100, height: 1650, channels: 1 },
    { width: 60, height: 40 },
    { width: 1650, height: 1275, channels: 1 },
  ]);
  expect(bytes.toString('latin1')).not.toMatch(/Heronphone|Millbrook|Exif/);
  expect((await gathering.steward.api.get(gathering.path)).requirements).toMatchObject([
    { waiver_type_id: type.id, satisfied: true },
    { waiver_type_id: other.id, satisfied: false },
  ]);
});

const mangled = (from: string, to: string) => Buffer.from(sampleSheet('Roster').toString().replace(from, to));
test.each([
  ['a cut photograph', 'second.jpg', async () => (await phonePicture()).subarray(0, -600), /damaged/],
  ['a PDF of nothing', 'second.pdf', () => Buffer.from('%PDF-1.7\nnothing\n%%EOF'), /damaged/],
  ['a PDF that has lost a page', 'second.pdf', () => mangled('[3 0 R]/Count 1', '[3 0 R 9 0 R]/Count 2'), /damaged/],
  ['a PDF whose page has lost its content', 'second.pdf', () => mangled('/Contents 4', '/Contents 9'), /damaged/],
  [
    'an encrypted PDF',
    'second.pdf',
    () => pdfWith((pdf) => pdf.encrypt({ userPassword: 'a', ownerPassword: 'b' })),
    /password/,
  ],
])('%s refuses the whole upload, by name', async (_, name, make, remedy) => {
  const before = await stored();
  const { status, error } = await send({ ...SHEET, [name]: await make() });
  expect([status, error.message]).toEqual([422, expect.stringContaining(name)]);
  expect(error.message).toMatch(remedy);
  expect(await stored()).toBe(before);
});

test('more than 200 pages are refused', async () => {
  const long = await pdfWith((pdf) => Array.from({ length: 200 }, () => pdf.addPage()));
  expect(await send({ 'long.pdf': long })).toMatchObject({
    status: 413,
    error: { message: expect.stringContaining('200 pages') },
  });
});

test('trying again makes no second copy: at the same moment, by key, and after closing', async () => {
  const [own, before] = [await makeOwing(kingdom, [type]), await stored()];
  const answers = await Promise.all([
    send(SHEET, '&key=one', own),
    send(SHEET, '&key=one', own),
    send(SHEET, '&key=one', own),
  ]);
  expect(answers.map(({ data }) => data.repeated).sort()).toEqual([false, true, true]);
  const another = { 'sheet.pdf': sampleSheet('Another') };
  expect((await send(another, '&key=one', own)).error.code).toBe('KEY_REUSED');
  await own.steward.api.post(`${own.path}/ready`);
  await kingdom.admin.post(`${own.path}/close`);
  expect((await send({ 'renamed.pdf': SHEET['sheet.pdf'] }, '', own)).data).toMatchObject({
    id: answers[0].data.id,
    repeated: true,
  });
  expect((await send(another, '', own)).error.code).toBe('WAIVERS_CLOSED');
  expect(await stored()).toBe(before + 1);
});

test('nothing is taken for a type that is not owed or is exempt, or for a cancelled gathering', async () => {
  const own = await makeOwing(kingdom, [type]);
  expect((await sendFiles(own.steward.api, own, other, SHEET)).error.code).toBe('NOT_REQUIRED');
  await own.steward.api.post(`${own.path}/exemptions`, { waiver_type_id: type.id, reason: NO_MINORS });
  expect((await send(SHEET, '', own)).error.code).toBe('EXEMPT');
  await kingdom.admin.post(`/gatherings/${own.id}/cancel`);
  expect((await send(SHEET, '', own)).error.code).toBe('NOTHING_OWED');
  expect((await kingdom.admin.get(own.path)).requirements).toEqual([]);
});

test('only the gathering’s staff and waiver officers see a scan, and each reading is audited', async () => {
  const cook = await makeMember(kingdom, { branch_id: gathering.branch.id });
  await kingdom.admin.post(`/gatherings/${gathering.id}/staff`, { member_id: cook.id, role: 'Cook' });
  const elsewhere = await makeOwing(kingdom, []);
  const readers = [
    await kingdom.signIn(cook),
    (await makeOfficer(kingdom, ['waivers.view'], gathering.branch)).api,
    (await makeOfficer(kingdom, ['waivers.view', 'waivers.manage'], elsewhere.branch)).api,
    (await makeOfficer(kingdom, ['waivers.upload', 'gatherings.edit', 'audit.view'])).api,
    elsewhere.steward.api,
    kingdom.nobody,
  ];
  const readings = () => kingdom.db.count(sql`audit_log WHERE action = 'scan read'`);
  const before = await readings();
  const answers = await Promise.all(readers.map((api) => api.call('GET', `/waivers/uploads/${sent.id}/file`)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 403, 403, 401]);
  expect(await readings()).toBe(before + 2);
  for (const api of readers.slice(0, 3)) expect((await sendFiles(api, gathering, type, SHEET)).status).toBe(403);
});

test('an activity can be added after an upload, but only a manager removes one, and never the last that asks for it', async () => {
  const archery = await makeWaiverType(kingdom);
  const offer = (api, ...types) =>
    api.call('PATCH', `/gatherings/${gathering.id}`, { activity_ids: types.map(({ activity }) => activity.id) });
  expect((await offer(gathering.steward.api, type, other, archery)).status).toBe(200);
  expect((await kingdom.admin.get(gathering.path)).requirements).toHaveLength(3);
  expect((await offer(gathering.steward.api, type, other)).status).toBe(403);
  expect((await offer(kingdom.admin, other, archery)).error.code).toBe('HAS_WAIVERS');
  expect((await offer(kingdom.admin, type, other)).status).toBe(200);
});

test('a mistyped year takes no scans, and a scan is not filed under a type that is exempt', async () => {
  const mistyped = await makeOwing(kingdom, [type], { start_date: '2017-03-09' });
  const refused = await sendFiles(mistyped.steward.api, mistyped, type, SHEET);
  expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('PAST_RETENTION')]);

  const both = await makeOwing(kingdom, [type, other]);
  const { data } = await sendFiles(both.steward.api, both, type, SHEET);
  await both.steward.api.post(`${both.path}/exemptions`, { waiver_type_id: other.id, reason: NO_MINORS });
  const path = `/waivers/uploads/${data.id}/change-type`;
  expect((await kingdom.admin.refused('POST', path, { waiver_type_id: other.id })).code).toBe('EXEMPT');
});

test('retention outlasts a change of policy and the gathering, and only an officer destroys what is due and not held', async () => {
  const { admin } = kingdom;
  const path = `/waivers/uploads/${sent.id}`;
  const due = async () => (await admin.get('/waivers/retention')).filter(({ id }) => id === sent.id);
  await admin.patch(`/waivers/types/${type.id}`, { retention_policy: { anchor: 'upload_date', days: 1 } });
  expect(await admin.get(path)).toMatchObject({ retention_date: '2034-03-09' });
  for (const { id } of [other, type])
    expect(await admin.post(`${path}/change-type`, { waiver_type_id: id })).toMatchObject({
      retention_date: '2047-03-10',
    });
  expect((await admin.get(`/notes/waiver/${sent.id}`)).notes).toHaveLength(2);

  const editor = await makeOfficer(kingdom, ['gatherings.edit']);
  expect((await editor.api.refused('DELETE', `/gatherings/${gathering.id}`)).code).toBe('HAS_WAIVERS');
  await admin.delete(`/gatherings/${gathering.id}`);
  expect(await admin.get('/waivers/gatherings?deleted=true')).toMatchObject([{ id: gathering.id, deleted: true }]);
  expect((await admin.call('GET', `${path}/file`)).status).toBe(200);
  expect((await gathering.steward.api.refused('GET', `${path}/file`)).status).toBe(404);

  kingdom.clock.set('2047-03-11T04:00:00Z');
  expect([await due(), (await admin.refused('POST', `${path}/destroy`)).code]).toEqual([[], 'NOT_DUE']);
  kingdom.clock.advanceDays(1);
  await admin.post(`${path}/hold`, { reason: 'A claim is open.' });
  expect(await due()).toMatchObject([{ held: true }]);
  expect((await admin.refused('POST', `${path}/destroy`)).code).toBe('ON_HOLD');
  await admin.post(`${path}/lift-hold`);
  const before = await stored();
  expect(await admin.post(`${path}/destroy`)).toMatchObject({ status: 'destroyed' });
  expect([await stored(), await due(), (await admin.refused('GET', `${path}/file`)).status]).toEqual([
    before - 1,
    [],
    404,
  ]);
  expect(await kingdom.db.count(sql`audit_log WHERE action = 'destroyed' AND actor_name = 'Administrator'`)).toBe(1);
});

test('a permanent waiver has no date, and is never due', async () => {
  const forever = await makeWaiverType(kingdom, { retention_policy: '{"anchor":"permanent"}' });
  const own = await makeOwing(kingdom, [forever]);
  const { data } = await sendFiles(own.steward.api, own, forever, SHEET);
  kingdom.clock.set('2300-01-01');
  expect(data.retention_date).toBeNull();
  expect((await kingdom.admin.refused('POST', `/waivers/uploads/${data.id}/destroy`)).message).toMatch(/permanently/);
});
