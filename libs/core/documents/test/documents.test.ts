import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
// The product reads the worker's own environment, and not the suite's copy.
import { env } from 'node:process';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import Fastify from 'fastify';
import multipart from '@fastify/multipart';
import {
  fillDocument,
  IMAGE_TYPES,
  loadSharp,
  openDocument,
  PDF_TYPE,
  receiveFiles,
  StoredDocument,
} from '@chancery/documents/api';
import { Actors, sql } from '@chancery/platform';
import { eventually, makeMember, makeOfficer, ONE_PIXEL, scratchFolder, useKingdom } from '@chancery/testing';
import { pdfOf, phonePicture, picture } from './pictures';

const kingdom = useKingdom();
const stored = () => kingdom.db.column(sql`SELECT id FROM documents UNION SELECT document_id FROM document_chunks`);
const setPhoto = (api, { id }, bytes = ONE_PIXEL, name = 'me.png') => api.upload(`/members/${id}/photo`, name, bytes);
const metadataOf = async (bytes) => (await loadSharp())(bytes).metadata();

beforeEach(() => kingdom.db.dataSource.query('DELETE FROM membership_cards; DELETE FROM documents'));

describe('the store', () => {
  let card;
  beforeAll(async () => (card = `/members/${(await makeMember(kingdom)).id}/membership-card`));

  test('gives back a file of many chunks byte for byte, as a download', async () => {
    // Some programs that serve a PDF put a byte-order mark or a blank line before it.
    const pdf = Buffer.concat([Buffer.from('\ufeff\r\n'), pdfOf(700_000)]);
    await kingdom.admin.upload(card, 'Scan', pdf);
    const { bytes, headers } = await kingdom.admin.call('GET', card);
    expect(bytes.equals(pdf)).toBe(true);
    expect(headers).toMatchObject({
      'content-type': 'application/pdf',
      'content-disposition': 'attachment; filename="card.pdf"',
      'x-content-type-options': 'nosniff',
    });
    expect(await kingdom.db.findAll(StoredDocument)).toMatchObject([
      { size: pdf.length, sha256: createHash('sha256').update(pdf).digest('hex'), created_by: 1 },
    ]);
    expect(await kingdom.db.count(sql`document_chunks`)).toBe(3);
  });

  test('refuses a file that is not what its name says, with the remedy, and stores nothing', async () => {
    const [jpeg, png] = [await (await picture(400, 300)).jpeg().toBuffer(), await (await picture()).png().toBuffer()];
    const vast = Buffer.from(png);
    for (const place of [16, 20]) vast.writeUInt32BE(10_001, place);
    vast.writeUInt32BE(crc32(vast.subarray(12, 29)), 29);
    for (const [name, content, says] of [
      ['a.jpg', 'Dear seneschal', 'is not a PNG, JPEG or PDF file'],
      ['a.JPG', pdfOf(10), 'holds a PDF'],
      ['a.pdf', jpeg, 'end its name in .jpg'],
      ['a.jpg', jpeg.subarray(0, -2000), 'cut off'],
      ['a.jpg', jpeg.subarray(0, 30), 'cut off'],
      ['a.png', png.subarray(0, -200), 'cut off'],
      ['a.pdf', pdfOf(100).subarray(0, 80), 'cut off'],
      ['a.jpg', '\0\0\0\x18ftypheic\0\0\0\0', 'Most Compatible'],
      ['a.png', '<?xml version="1.0"?>\n<svg onload="alert(1)"/>', 'SVG'],
      ['a.png', '', 'is empty'],
      ['a.png', vast, '100 megapixels'],
    ] as const) {
      const { status, error } = await kingdom.admin.upload(card, name, content);
      expect([status, error.details.fields.file]).toEqual([422, expect.stringContaining(says)]);
    }
    expect(await stored()).toEqual([]);
  });

  test.each(['jpeg', 'png', 'webp'] as const)('turns a %s upright, and takes its location out', async (format) => {
    const [member, sent] = [await makeMember(kingdom), await phonePicture(format)];
    expect(await metadataOf(sent)).toMatchObject({ width: 60, orientation: 6, xmp: expect.anything() });
    await setPhoto(kingdom.admin, member, sent, 'IMG_0001.JPG');
    const { bytes, headers } = await kingdom.admin.call('GET', `/members/${member.id}/photo`);
    const { width, height, exif, xmp } = await metadataOf(bytes);
    expect([headers['content-type'], width, height, exif, xmp]).toEqual([
      `image/${format}`,
      40,
      60,
      undefined,
      undefined,
    ]);
    expect(bytes.toString('latin1')).not.toMatch(/Heronphone|Millbrook/);
  });

  test('says that an absent file is absent until it is filled, and keeps its name from harming a header', async () => {
    const system = await kingdom.app.get(Actors).system();
    const known = { kind: 'Tests.Scan', name: 'scan', media_type: PDF_TYPE, size: 9, absent: true };
    const document = await kingdom.db.command(system, (tx) => tx.insert(StoredDocument, known));
    await expect(openDocument(kingdom.db, document.id)).rejects.toMatchObject({ status: 404, code: 'FILE_ABSENT' });
    const file = { name: '../Þ"\r\n\u202ex.html', media_type: PDF_TYPE, bytes: pdfOf(5) };
    await kingdom.db.command(system, (tx) => fillDocument(tx, document, file));
    const opened = await openDocument(kingdom.db, document.id);
    expect(opened.getHeaders().disposition).toBe(
      `attachment; filename="__x.html.pdf"; filename*=UTF-8''%C3%9E%22x.html.pdf`,
    );
    expect(await buffer(opened.getStream())).toEqual(pdfOf(5));
  });
});

describe('an upload of several files', () => {
  const server = Fastify({ forceCloseConnections: true });
  let [url, scratch, usual] = ['', '', ''];
  beforeAll(async () => {
    await server.register(multipart);
    const rules = { types: [...IMAGE_TYPES, PDF_TYPE], mostFiles: 60, mostMegabytes: 1 } as const;
    server.post('/', (request) =>
      receiveFiles(request, rules, async (files) =>
        files.map(({ name, media_type, path }) => `${name} ${media_type} ${existsSync(path)}`),
      ),
    );
    url = await server.listen({ host: '127.0.0.1', port: 0 });
    [scratch, usual] = [scratchFolder(), env.TMPDIR];
    env.TMPDIR = scratch;
  });
  afterAll(async () => {
    if (usual) env.TMPDIR = usual;
    else delete env.TMPDIR;
    await server.close();
  });
  async function send(files: [string, Buffer][]) {
    const body = new FormData();
    for (const [name, bytes] of files) body.append('file', new Blob([bytes as any]), name);
    return (await fetch(url, { method: 'POST', body })).json();
  }
  /** Sends the start of a file, and never its end. */
  function begin(bytes: number) {
    const sending = request(url, { method: 'POST', headers: { 'content-type': 'multipart/form-data; boundary=b' } });
    const head = '--b\r\ncontent-disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n';
    Readable.from([head, pdfOf(bytes)]).pipe(sending, { end: false });
    return sending.on('error', () => undefined);
  }

  test('arrives in order, and one bad page refuses all by name', async () => {
    const pages = Array.from({ length: 59 }, (_, page): [string, Buffer] => [`${page}.pdf`, pdfOf(page)]);
    const gif = await (await picture()).gif().toBuffer();
    expect(await send([...pages, ['Þing.jpg', gif]])).toEqual([
      ...pages.map(([name]) => `${name} application/pdf true`),
      'Þing.gif image/gif true',
    ]);
    expect((await send([pages[0], ['two.png', Buffer.from('text')]])).message).toContain('“two.png”');
    expect((await send([...pages, ...pages])).message).toBe('Send at most 60 files at a time.');
    expect(readdirSync(scratch)).toEqual([]);
  });

  test('is refused as soon as it passes the limit, and leaves nothing when it is abandoned', async () => {
    const endless = begin(1_200_000);
    expect(await new Promise((resolve) => endless.on('response', (answer) => resolve(answer.statusCode)))).toBe(413);
    endless.destroy();
    const abandoned = begin(1000);
    await eventually(() => expect(readdirSync(scratch, { recursive: true })).toHaveLength(2));
    abandoned.destroy();
    await eventually(() => expect(readdirSync(scratch)).toEqual([]));
  });
});

describe('a photo', () => {
  test('is changed by the member, a guardian or an editor, and read with the record, at KMP’s address too', async () => {
    const [parent, child] = [await makeMember(kingdom), await makeMember(kingdom, { birth_year: 2015 })];
    await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: parent.public_id });
    const [guardian, reader] = [await kingdom.signIn(parent), (await makeOfficer(kingdom, ['members.view'])).api];
    const stranger = await kingdom.signIn(await makeMember(kingdom));
    expect((await setPhoto(reader, child)).status).toBe(403);
    const first = (await setPhoto(guardian, child)).data.photo_url;
    const large = await (await picture(1600, 1200)).jpeg().toBuffer();
    const { photo_url } = (
      await setPhoto((await makeOfficer(kingdom, ['members.edit', 'members.view'])).api, child, large)
    ).data;
    expect(photo_url).not.toBe(first);
    expect(await stored()).toHaveLength(1);
    expect(await metadataOf((await reader.call('GET', `/${photo_url}`)).bytes)).toMatchObject({ width: 800 });

    for (const path of [`/${photo_url}`, `//members/profile-photo/${child.id}`]) {
      const statuses = [guardian, reader, stranger, kingdom.nobody].map(
        async (api) => (await api.call('GET', path)).status,
      );
      expect(await Promise.all(statuses)).toEqual([200, 200, 403, 401]);
    }
    expect((await reader.refused('DELETE', `/members/${child.id}/photo`)).status).toBe(403);
    await guardian.delete(`/members/${child.id}/photo`);
    expect([(await reader.get(`/members/${child.id}`)).photo_url, await stored()]).toEqual([null, []]);
    expect((await reader.refused('GET', `/${photo_url}`)).status).toBe(404);
  });

  test('follows a merge, is in the download, hides with a deleted member, and goes with an erasure', async () => {
    const { admin } = kingdom;
    const [survivor, first, second] = [await makeMember(kingdom), await makeMember(kingdom), await makeMember(kingdom)];
    const path = `/members/${survivor.id}`;
    await setPhoto(admin, first);
    await setPhoto(admin, second, await phonePicture());
    for (const { public_id } of [first, second]) await admin.post(`${path}/merge`, { duplicate_id: public_id });
    expect(await stored()).toHaveLength(1);

    await admin.upload(`${path}/membership-card`, 'card.pdf', pdfOf(9));
    expect((await admin.get(`${path}/data`)).sections.documents).toMatchObject([
      { name: 'photo.png', base64: ONE_PIXEL.toString('base64') },
      { name: 'card.pdf', base64: pdfOf(9).toString('base64') },
    ]);
    await admin.delete(path);
    expect([(await admin.refused('GET', `${path}/photo`)).status, (await stored()).length]).toEqual([404, 1]);
    await admin.post(`${path}/restore`);
    expect((await admin.call('GET', `${path}/photo`)).bytes).toEqual(ONE_PIXEL);

    await admin.upload(`${path}/membership-card`, 'card.pdf', pdfOf(9));
    await admin.post(`${path}/erase`, { reason: 'They asked.' });
    expect(await stored()).toEqual([]);
  });
});
