import { confirm, describeInBrowser, press, useSite } from './support/browser';

interface EditForm {
  /** The list whose first record is edited, or the record itself. */
  records: string;
  page(record: any): string;
  /** Without one, the Edit button of the page, or with `inGrid` that of the record's row. */
  button?(record: any): string;
  inGrid?: boolean;
  field?: [name: string, label: string];
}

const editNamed = ({ name }) => `Edit ${name}`;
const FORMS: EditForm[] = [
  { records: '/branches', page: ({ id }) => `/branches/${id}` },
  { records: '/roles', page: ({ id }) => `/roles/${id}` },
  { records: '/permissions', page: ({ id }) => `/permissions/${id}` },
  { records: '/service-principals', page: ({ id }) => `/service-principals/${id}` },
  { records: '/warrant-periods', page: () => '/warrant-periods', inGrid: true },
  {
    records: '/warrant-rosters?status=Pending',
    page: ({ id }) => `/warrant-rosters/${id}`,
    field: ['name', 'Roster name'],
  },
  { records: '/officers/departments', page: () => '/officers/offices', button: editNamed },
  { records: '/officers/offices', page: () => '/officers/offices', button: editNamed },
  {
    records: '/officers/roster?status=current',
    page: ({ id }) => `/officers/terms/${id}`,
    field: ['deputy_description', 'Deputy for'],
  },
  { records: '/activities/groups', page: () => '/activities?tab=groups', button: () => 'Rename', inGrid: true },
  { records: '/activities/activities', page: () => '/activities', inGrid: true },
  { records: '/awards/awards', page: () => '/awards', inGrid: true },
  { records: '/awards/domains', page: () => '/awards?tab=domains', inGrid: true },
  { records: '/awards/levels', page: () => '/awards?tab=levels', inGrid: true },
  {
    records: '/awards/recommendations',
    page: ({ id }) => `/awards/recommendations/${id}`,
    field: ['court_notes', 'For court'],
  },
  {
    records: '/awards/bestowals',
    page: ({ id }) => `/awards/bestowals/${id}`,
    field: ['herald_notes', 'To be read out'],
  },
];

describeInBrowser('an edit form', () => {
  const site = useSite({ demo: true });

  test.each(FORMS)('for $records shows a clash, and then sends that field alone', async (form) => {
    const { admin } = site.kingdom;
    const [record] = await admin.get(form.records);
    const [path, [name, label] = ['name', 'Name']] = [`${form.records.split('?')[0]}/${record.id}`, form.field];
    const [mine, theirs] = [`Mine ${record.id}`, `Theirs ${record.id}`];
    const page = await site.open(form.page(record), admin);
    const place = form.inGrid
      ? page.getByRole('row').filter({ has: page.getByText(record.name, { exact: true }) })
      : page;
    await place
      .getByRole('button', { name: form.button?.(record) ?? 'Edit', exact: true })
      .first()
      .click();
    await page.getByRole('dialog').getByRole('textbox', { name: label }).first().fill(mine);
    await admin.patch(path, { [name]: theirs });

    await press(page, 'Save');
    await page.getByRole('radiogroup', { name: label }).getByText(theirs).waitFor();
    await page.getByRole('radio', { name: `Yours: ${mine}` }).check();
    const [sent] = await Promise.all([
      page.waitForRequest((request) => request.method() === 'PATCH'),
      confirm(page, 'Save'),
    ]);
    expect([sent.postDataJSON(), sent.headers()['if-match']]).toEqual([{ [name]: mine }, expect.any(String)]);
    expect((await admin.get(path))[name]).toBe(mine);
  });

  test.each([
    ['/settings/name-and-look', 'Kingdom name'],
    ['/settings?search=KingdomName', 'Value'],
  ])('for a setting at %s shows a clash', async (path, label) => {
    const { admin } = site.kingdom;
    const page = await site.open(path, admin);
    if (label === 'Value') await press(page, 'Edit');
    await page.getByRole('textbox', { name: label }).fill(`My ${label}`);
    await admin.put('/settings/KMP.KingdomName', { value: 'Their Kingdom' });
    await press(page, 'Save');
    await page.getByRole('radio', { name: 'Theirs: Their Kingdom' }).waitFor();
    await page.getByRole('radio', { name: `Yours: My ${label}` }).check();
    await press(page, 'Save');
    await page.getByRole('banner').getByText(`My ${label}`).waitFor();
    expect((await admin.get('/site')).kingdom_name).toBe(`My ${label}`);
  });

  test('for the matrix keeps an ability that someone else ticks at the same moment', async () => {
    const { admin } = site.kingdom;
    const { id } = await admin.post('/permissions', { name: 'A herald', abilities: [], scoping_rule: 'Global' });
    const { label } = (await admin.get('/abilities')).find(({ name }) => name === 'members.view');
    const page = await site.open('/permissions?tab=matrix', admin);
    let theirs: Promise<unknown>;
    await page.route(`**/api/v1/permissions/${id}`, async (route) => {
      if (route.request().method() === 'PATCH')
        await (theirs ??= admin.patch(`/permissions/${id}`, { abilities: ['roles.view'] }));
      await route.continue();
    });
    const saved = page.waitForResponse((answer) => answer.request().method() === 'PATCH' && answer.ok());
    await page.getByRole('checkbox', { name: `A herald: ${label}`, exact: true }).click();
    await saved;
    expect((await admin.get(`/permissions/${id}`)).abilities.sort()).toEqual(['members.view', 'roles.view']);
  });
});
