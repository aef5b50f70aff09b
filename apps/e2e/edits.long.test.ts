import type { Page } from 'playwright-core';
import { makeBranch, makeMember, makeRole } from '@chancery/testing';
import {
  accessibilityFaults,
  choose,
  confirm,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  useSite,
} from './support/browser';

const CLASH = 'Someone else changed this while you were editing';
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const keep = (page: Page, name: string | RegExp) => page.getByRole('radio', { name }).check();

/** Collects the changes that the page sends. */
function changesFrom(page: Page) {
  const sent: { body: unknown; conditional: boolean }[] = [];
  page.on('request', (request) => {
    if (['PATCH', 'PUT'].includes(request.method()))
      sent.push({ body: request.postDataJSON(), conditional: 'if-match' in request.headers() });
  });
  return sent;
}

/** As on coming back to the tab: the app reads again all that it shows. */
const readAgain = (page: Page) => page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')));

describeInBrowser('two people editing one record', () => {
  const site = useSite();
  const admin = () => site.kingdom.admin;
  beforeAll(async () => {
    for (const key of ['Rank', 'Arms.Blazon'])
      await admin().put(`/settings/Member.AdditionalInfo.${key}`, { value: 'text' });
  });

  async function editMember(options = {}) {
    const member = await makeMember(site.kingdom, { background_check_expires_on: '2028-01-01' });
    const path = `/members/${member.public_id}`;
    const page = await site.open(path, admin(), options);
    await press(page, 'Edit');
    return { page, path, sent: changesFrom(page) };
  }

  test('each keeps the fields that they changed', async () => {
    const { page, path, sent } = await editMember();
    const theirs = { background_check_expires_on: null, branch_id: (await makeBranch(site.kingdom)).id };
    await admin().patch(path, { ...theirs, additional_info: { Rank: 'Bowman' } });
    await field(page, 'Title').fill('Lady');
    await page.getByRole('textbox', { name: 'Blazon' }).fill('Vert');
    await confirm(page, 'Save');
    expect(sent).toEqual([{ body: { title: 'Lady', additional_info: { 'Arms.Blazon': 'Vert' } }, conditional: true }]);
    expect(await admin().get(path)).toMatchObject({
      ...theirs,
      title: 'Lady',
      additional_info: { Rank: 'Bowman', 'Arms.Blazon': 'Vert' },
    });
  });

  test('a change to another field that lands just before the save goes unremarked', async () => {
    const { page, path, sent } = await editMember();
    await page.route(`**/api/v1${path}`, async (route) => {
      if (route.request().method() === 'PATCH') await admin().patch(path, { pronouns: 'she' });
      await route.continue();
    });
    await field(page, 'Title').fill('Lady');
    await confirm(page, 'Save');
    expect(sent).toHaveLength(2);
    expect(await admin().get(path)).toMatchObject({ title: 'Lady', pronouns: 'she' });
  });

  test.each([
    ['desk', {}],
    ['phone', PHONE],
  ])('on a %s, the second to change a field sees both values and chooses', async (_, options) => {
    const [mine, theirs] = [await makeBranch(site.kingdom), await makeBranch(site.kingdom)];
    const { page, path, sent } = await editMember(options);
    await field(page, 'Title').fill('Lady');
    await field(page, 'Pronunciation').fill('EL-in');
    await choose(page, 'Home branch', mine.name);
    await admin().patch(path, { title: 'Baroness', branch_id: theirs.id, pronouns: 'she' });
    await readAgain(page);
    await page.waitForFunction(() => document.querySelector<HTMLInputElement>('[name=pronouns]')?.value === 'she');

    await press(page, 'Save');
    await sees(page, CLASH);
    await press(page, 'Save');
    await sees(page, 'Choose one.');
    expect(sent).toEqual([]);
    expect(await page.getByRole('radiogroup', { name: 'Title' }).innerText()).toMatch(/Yours: Lady\s+Theirs: Baroness/);
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
    await keep(page, 'Yours: Lady');
    await keep(page, `Theirs: ${theirs.name}`);
    await confirm(page, 'Save');
    expect(await admin().get(path)).toMatchObject({ title: 'Lady', pronunciation: 'EL-in', branch_id: theirs.id });
  });

  test('both changes to a list can be kept', async () => {
    const [role, extra] = [await makeRole(site.kingdom, ['members.view']), await makeRole(site.kingdom, [])];
    const page = await site.open(`/roles/${role.id}`, admin());
    await press(page, 'Edit');
    await choose(page, 'Permissions', extra.permissions[0].name);
    await field(page, 'Name').click();
    await admin().patch(`/roles/${role.id}`, { permission_ids: [] });
    await press(page, 'Save');
    await keep(page, `Both changes: ${extra.permissions[0].name}`);
    await confirm(page, 'Save');
    expect((await admin().get(`/roles/${role.id}`)).permission_ids).toEqual(extra.permission_ids);
  });

  test('a mail’s wording keeps what is typed through a fresh read, and can be saved twice', async () => {
    const path = `/mail-templates/${(await admin().get('/mail-templates'))[0].key}`;
    const page = await site.open(path, admin());
    const [subject, body] = [
      page.getByRole('textbox', { name: 'Subject' }),
      page.getByRole('textbox', { name: 'Body' }),
    ];
    const saved = () =>
      Promise.all([page.waitForResponse((answer) => answer.request().method() === 'PUT'), press(page, 'Save')]);
    await subject.fill('Greetings');
    await admin().put(path, { subject: 'Hail', body: 'Their words' });
    await readAgain(page);
    await page.waitForFunction(() => document.querySelector('textarea')?.value === 'Their words');
    await press(page, 'Save');
    await keep(page, 'Yours: Greetings');
    await saved();
    await page.getByText(CLASH).waitFor({ state: 'detached' });
    await body.fill('My words');
    await saved();
    expect(await admin().get(path)).toMatchObject({ subject: 'Greetings', body: 'My words' });
  });

  test('a view whose filter no longer fits says so, and is mended without undoing another’s change unasked', async () => {
    const filters = [{ field: 'additional_info.Rank', operator: 'eq', value: 'Bowman' }];
    const view = await admin().post('/grid-views', {
      grid_key: 'Members.index.main',
      name: 'Bowmen',
      config: { filters },
    });
    await admin().put('/settings/Member.AdditionalInfo.Rank', { value: 'number' });
    const page = await site.open(`/members?view=${view.id}`, admin());
    await sees(page, 'The filter on Rank (Bowman) no longer fits');
    expect(await page.getByRole('row').count()).toBe(0);
    await press(page, 'Leave the filter out for now');
    await sees(page, 'Part of this view is left out');
    await page.getByRole('link', { name: 'Administrator' }).first().waitFor();

    await press(page, 'Mend the view');
    await sees(page, 'It loses what no longer fits');
    await admin().patch(`/grid-views/${view.id}`, { config: { search: 'Aldith' } });
    await press(page, 'Update');
    await sees(page, 'Searches for “Aldith”');
    await keep(page, /^Yours/);
    await confirm(page, 'Update');
    await page.getByText('Part of this view is left out').waitFor({ state: 'detached' });
    expect((await admin().get(`/grid-views/${view.id}`)).config).toMatchObject({ search: '', filters: [] });
  });
});
