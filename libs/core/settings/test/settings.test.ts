import { AuditEntry } from '@chancery/platform';
import { makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const put = (name: string, value: unknown, more = {}) => kingdom.admin.put(`/settings/${name}`, { value, ...more });
const refusal = (name: string, value: unknown, more = {}) =>
  kingdom.admin.refused('PUT', `/settings/${name}`, { value, ...more });
const importing = (content: string | Buffer, query = '', api = kingdom.admin) =>
  api.upload(`/settings/import${query}`, 'settings.yaml', content);

test('a value is checked against its type, and a required setting resets but is not deleted', async () => {
  expect(await put('Branches.Types', '- Kingdom\n- Shire')).toMatchObject({
    value: ['Kingdom', 'Shire'],
    required: true,
    actions: ['edit', 'reset'],
  });
  expect(await refusal('Branches.Types', '[unclosed')).toMatchObject({
    status: 400,
    message: expect.stringContaining('valid YAML'),
  });
  expect(await refusal('Warrant.RosterApprovalsRequired', 'two')).toMatchObject({ status: 400 });
  expect(await kingdom.admin.refused('DELETE', '/settings/Branches.Types')).toMatchObject({ code: 'REQUIRED_SETTING' });
  expect(await kingdom.admin.post('/settings/Branches.Types/reset')).toMatchObject({
    value: expect.arrayContaining(['Barony']),
    actions: ['edit'],
  });
});

test('a new name makes a custom setting, which keeps its type until it is deleted', async () => {
  expect(await put('Herald.Colours', { field: 'gules' }, { description: 'Ours' })).toMatchObject({
    type: 'json',
    required: false,
  });
  expect(await put('Herald.Colours', '["or"]')).toMatchObject({ value: ['or'], description: 'Ours' });
  expect(await refusal('Herald.Colours', '{')).toMatchObject({ status: 400 });
  expect(await refusal('kmp.kingdomname', 'Typo')).toMatchObject({ status: 409 });
  expect(await refusal('Herald..Motto', 'x')).toMatchObject({ status: 400 });
  expect(await kingdom.admin.get('/grids/AppSettings.index.main?filter[group][]=Herald')).toMatchObject([
    { id: 'Herald.Colours', actions: ['edit', 'delete'] },
  ]);
  await kingdom.admin.delete('/settings/Herald.Colours');
  expect(await kingdom.admin.get('/settings?prefix=Herald.')).toEqual([]);
});

test('a secret leaves by no route', async () => {
  await put('Gate.Key', 'open sesame', { secret: true });
  await put('Gate.Key', 'open sesame twice');
  const grid = '/grids/AppSettings.index.main';
  for (const path of ['/settings', '/settings/Gate.Key', '/settings/export.yaml', grid, `${grid}/export.csv`]) {
    expect((await kingdom.admin.call('GET', path)).text).not.toContain('sesame');
  }
  expect(await kingdom.admin.get(`${grid}?search=sesame`)).toEqual([]);
  await put('Gate.Key', 'plain', { secret: false });
  await put('Gate.Key', 'sesame again', { secret: true });
  await kingdom.admin.delete('/settings/Gate.Key');
  expect(JSON.stringify(await kingdom.db.findAll(AuditEntry))).not.toContain('sesame');
});

test('an export imports again unchanged, however an editor saved it', async () => {
  await put('Herald.Motto', 'Þóra: yes');
  await put('Herald.Quoted', '"text"', { type: 'json' });
  const { text } = await kingdom.admin.call('GET', '/settings/export.yaml');
  const editor = await makeOfficer(kingdom, ['settings.edit']);
  for (const file of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`, Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    expect((await importing(file, '', editor.api)).data).toMatchObject({ created: [], updated: [] });
  }
  expect((await importing('KMP.RequireActiveWarrantForSecurity: no', '', editor.api)).status).toBe(403);
});

test('an import previews, and applies all or nothing', async () => {
  const file = 'KMP.KingdomName: Eastmarch\nHerald.Cry: Oyez\n';
  expect((await importing(file, '?dry_run=true')).data).toEqual({
    created: ['Herald.Cry'],
    updated: ['KMP.KingdomName'],
    unchanged: [],
  });
  for (const [content, cause] of [
    [`${file}KMP.DefaultTimezone: Mars`, 'must be a zone name'],
    [`${file}${file}`, 'twice'],
    ['a: [', 'not valid YAML'],
    ['a: &a [*a]', 'nested'],
    ['', 'holds no settings'],
    [Buffer.from('Herald.Cry: Olé', 'latin1'), 'Save it as UTF-8'],
  ] as const) {
    expect(await importing(content)).toMatchObject({ status: 400, error: { message: expect.stringContaining(cause) } });
  }
  expect((await kingdom.nobody.get('/site')).kingdom_name).toBe('Our Kingdom');
  await importing(file);
  expect((await kingdom.nobody.get('/site')).kingdom_name).toBe('Eastmarch');
});

test('a logo is an image by its content, and anyone can fetch it', async () => {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
  const upload = (content: Buffer | string) => kingdom.admin.upload('/site/logo', 'logo.png', content, {}, 'PUT');
  const { logo_url } = (await upload(png)).data;
  expect((await upload('<svg/>')).status).toBe(400);
  expect(await kingdom.nobody.call('GET', `/${logo_url}`)).toMatchObject({
    bytes: png,
    headers: { 'content-type': 'image/png' },
  });
  await kingdom.admin.delete('/site/logo');
  expect((await kingdom.nobody.get('/site')).logo_url).toBeNull();
});

describe('the forms', () => {
  const form = (key) => kingdom.admin.get(`/setting-forms/${key}`);
  const valueIn = async (key, name) => (await form(key)).fields.find((field) => field.name === name).value;

  test('hold every declared setting once, each under a label of its own', async () => {
    const forms = await kingdom.admin.get('/setting-forms');
    const names = forms
      .flatMap(({ fields, lists }) => [...fields, ...lists.flatMap(({ entries }) => entries)])
      .map(({ name }) => name);
    const declared = (await kingdom.admin.get('/settings')).filter(
      ({ name, required }) => required && !name.startsWith('Template.'),
    );
    expect(names.toSorted()).toEqual(declared.map(({ name }) => name).sort());
    expect(forms.flatMap(({ fields }) => fields).filter(({ label }) => /\.|[a-z][A-Z]/.test(label))).toEqual([]);
  });

  test('gain a plugin’s settings when it is switched on', async () => {
    expect(await kingdom.admin.refused('GET', '/setting-forms/template')).toMatchObject({ status: 404 });
    await kingdom.admin.post('/setting-forms/plugins/changes', {
      changes: [{ name: 'Plugin.Template.Active', value: true }],
    });
    expect(await valueIn('template', 'Template.KeepDays')).toBe(30);
  });

  test('save all or none, and name the field at fault', async () => {
    const changes = [
      { name: 'Activities.EndingNoticeDays', value: 10 },
      { name: 'Activities.LapseAfterDays', value: 0 },
    ];
    const { error } = await kingdom.admin.call('POST', '/setting-forms/activities/changes', { changes });
    expect(error.details.fields).toEqual({ 'Activities.LapseAfterDays': 'This must be from 1 to 365.' });
    expect(await valueIn('activities', 'Activities.EndingNoticeDays')).toBe(30);
  });

  test('refuse a change to a value that is no longer there', async () => {
    const change = (value) => ({ changes: [{ name: 'Forecast.DigestDays', value, was: 60 }] });
    await kingdom.admin.post('/setting-forms/mail/changes', change(20));
    expect(await kingdom.admin.refused('POST', '/setting-forms/mail/changes', change(40))).toMatchObject({
      status: 412,
    });
    expect(await valueIn('mail', 'Forecast.DigestDays')).toBe(20);
  });
});
