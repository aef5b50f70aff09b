import { Branch } from '@chancery/branches/api';
import { Actors, AuditEntry, Cache, Job, mailTemplate, Outbox, renderMail, SendMail, sql } from '@chancery/platform';
import { makeBranch, makeOfficer, TestKingdom, useKingdom } from '@chancery/testing';
import { WarrantMail } from '@chancery/warrants/api';

const kingdom = useKingdom();
const asSystem = async (work) => kingdom.db.command(await kingdom.app.get(Actors).system(), work);
const letter =
  (address, options = {}) =>
  (tx) =>
    Promise.resolve(
      tx.mail(WarrantMail.approved, { sca_name: 'Þóra', email_address: address }, WarrantMail.approved.sample, options),
    );

describe('a command', () => {
  test('stamps the row, and records before and after values with who and when', async () => {
    const editor = await makeOfficer(kingdom, ['branches.edit']);
    const { id } = await makeBranch(kingdom, { location: 'Here' });
    kingdom.clock.advanceDays(1);
    await editor.api.patch(`/branches/${id}`, { location: 'There', type: 'Shire' });

    const branch = await kingdom.db.find(Branch, { public_id: id });
    expect(branch).toMatchObject({ created_by: 1, modified_by: editor.id, modified: kingdom.clock.now() });
    expect(
      (await kingdom.db.findAll(AuditEntry, { entity_type: 'branches', entity_id: branch.id })).at(-1),
    ).toMatchObject({
      action: 'changed',
      actor_name: editor.sca_name,
      at: kingdom.clock.now(),
      before: { location: 'Here' },
      after: { location: 'There' },
    });
  });

  test('that fails leaves no row, audit entry or job', async () => {
    const counts = () =>
      Promise.all(['branches', 'audit_log', 'jobs'].map((table) => kingdom.db.count(sql.raw(table))));
    const before = await counts();
    const failing = asSystem(async (tx) => {
      await tx.insert(Branch, { name: 'Never', type: 'Shire' });
      await letter('never@example.org')(tx);
      await tx.flush();
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    expect(await counts()).toEqual(before);
  });

  test('gives rows that leave a column out its default', async () => {
    const rows = await asSystem((tx) =>
      tx.insertAll(Branch, [
        { name: 'Off', type: 'Shire', active: false },
        { name: 'On', type: 'Shire' },
      ]),
    );
    expect(rows).toMatchObject([
      { name: 'Off', active: false },
      { name: 'On', active: true },
    ]);
  });
});

test.each(['UPDATE audit_log SET action = action', 'DELETE FROM audit_log', 'TRUNCATE audit_log'])(
  '%s is refused',
  async (statement) => {
    await expect(kingdom.db.rows(sql.raw(statement))).rejects.toThrow('append-only');
  },
);

test('a write on one server empties just its cache group on another', async () => {
  const other = await new TestKingdom({ databaseUrl: kingdom.config.databaseUrl, empty: true }).start();
  try {
    const misses = (name) => other.app.get(Cache).stores.find(({ options }) => options.name === name).misses;
    await other.nobody.get('/branches');
    await other.nobody.get('/branches');
    const [tree, settings] = [misses('branch tree'), misses('settings')];
    expect(tree).toBe(1);
    const { name } = await makeBranch(kingdom);
    expect((await other.nobody.get('/branches')).map((branch) => branch.name)).toContain(name);
    expect([misses('branch tree'), misses('settings')]).toEqual([2, settings]);
  } finally {
    await other.stop();
  }
});

describe('the outbox', () => {
  test('retries a failed job later, until it is done', async () => {
    const sending = jest.spyOn(kingdom.app.get(SendMail), 'run').mockRejectedValueOnce(new Error('The disk is full.'));
    const logging = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    await asSystem(letter('retry@example.org'));
    expect(await kingdom.mail('retry@example.org')).toEqual([]);
    logging.mockRestore();
    expect(await kingdom.db.findAll(Job, { status: 'waiting' })).toMatchObject([
      { attempts: 1, last_error: 'The disk is full.' },
    ]);
    kingdom.clock.advanceDays(1);
    expect(await kingdom.mail('retry@example.org')).toHaveLength(1);
    sending.mockRestore();
  });

  test('gives a job to one of several runners, and queues a once-only mail once', async () => {
    await asSystem(letter('once@example.org', { once: 'key' }));
    await asSystem(letter('once@example.org', { once: 'key' }));
    const ran = await Promise.all([1, 2, 3].map(() => kingdom.app.get(Outbox).runNext()));
    expect(ran.filter(Boolean)).toHaveLength(1);
    expect(await kingdom.mail('once@example.org')).toHaveLength(1);
  });

  test('queues a sweep once when it is due, however many ask and however long it has been', async () => {
    const queued = () => kingdom.db.count(sql`jobs WHERE name = 'warrants.sweep'`);
    await Promise.all([1, 2, 3].map(() => kingdom.app.get(Outbox).queueDueSweeps()));
    expect(await queued()).toBe(1);
    await kingdom.app.get(Outbox).drain();
    kingdom.clock.advanceDays(3);
    await Promise.all([1, 2, 3].map(() => kingdom.app.get(Outbox).queueDueSweeps()));
    expect(await queued()).toBe(2);
  });
});

test('values in a mail stay text', async () => {
  const name = '<b>Renée</b> [d’Arc](http://example.org) {{ secret }}\r\nBcc: x';
  const template = mailTemplate({
    key: 'k',
    description: '',
    subject: 'For {{ name }}',
    body: '**{{ name }}**',
    sample: {},
  });
  const { subject, text, html } = await renderMail(template, { name, secret: 'hidden' });
  expect(text).toBe(name);
  expect(subject).not.toMatch(/[\r\n]/);
  expect(html).toContain('<strong>&lt;b&gt;Renée&lt;/b&gt; [d’Arc](http://example.org) {{ secret }}');
});
