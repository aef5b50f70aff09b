import type { Page } from 'playwright-core';
import QRCode from 'qrcode';
import { sql } from '@chancery/platform';
import { makeGathering, makeMember, makeSteward, scratchFolder } from '@chancery/testing';
import { makeField } from '../../libs/plugins/activities/test/story';
import {
  accessibilityFaults,
  confirm,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  useSite,
} from './support/browser';
import { holdBeforeCamera, reopenOffline, showPhoto } from './support/cards';

const DAY = 86_400_000;

const verdictIs = (page: Page, text: RegExp) =>
  page.getByRole('status', { name: 'Verdict' }).filter({ hasText: text }).waitFor();
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const waiting = (page: Page, records: number) =>
  sees(page, records ? new RegExp(`^${records} records? waits? to be sent`) : 'Nothing waits to be sent');
const signal = (page: Page) => page.context().setOffline(false);

async function find(page: Page, { sca_name }) {
  await page.getByLabel('Find a name').fill(sca_name.slice(0, 12));
  await page.getByRole('group', { name: 'Those who match' }).getByRole('button', { name: sca_name }).first().click();
}

async function newcomer(page: Page, name: string, children = '') {
  await press(page, 'Type in a newcomer');
  await page.getByLabel('The adult’s name').fill(name);
  await page.getByLabel('Minors with them').fill(children);
  await confirm(page, 'Sign in');
}

const stored = (page: Page, store: string) =>
  page.evaluate(`new Promise((done) => (indexedDB.open('chancery-field').onsuccess = ({ target: { result: db } }) =>
    (db.transaction('${store}').objectStore('${store}').count().onsuccess = ({ target }) => (db.close(), done(target.result)))))`);

describeInBrowser('in the field', () => {
  const site = useSite();
  const later = (milliseconds: number) => site.kingdom.clock.set(site.kingdom.clock.now().getTime() + milliseconds);
  const today = (fields = {}) =>
    makeGathering(site.kingdom, { start_date: '2027-03-10', end_date: '2027-03-12', ...fields });
  const names = async ({ id }) => (await site.kingdom.admin.get(`/gatherings/${id}/sign-ins`)).map(({ name }) => name);
  const cardOf = async ({ id }) => {
    const { code, gate_code } = await site.kingdom.admin.get(`/activities/cards/${id}`);
    return QRCode.toBuffer(code ?? gate_code, { width: 700 });
  };

  async function takeOffline(page: Page) {
    await press(page, 'Take this gathering offline');
    await sees(page, 'This device is ready');
    await page.getByRole('link', { name: 'Open it' }).click();
    await reopenOffline(page);
    return page;
  }

  /** A phone whose clock is so far from the kingdom's. */
  async function phone({ api }, { id }, wrongBy = 0) {
    const page = await site.open('/help', api, PHONE);
    await page.context().clock.setSystemTime(site.kingdom.clock.now().getTime() + wrongBy);
    await page.goto(`/gatherings/${id}`);
    return takeOffline(page);
  }

  test('three devices work one gate with no signal, and everyone counts once', async () => {
    const { kingdom } = site;
    const gathering = await today();
    const stewards = [
      await makeSteward(kingdom, gathering),
      await makeSteward(kingdom, gathering),
      await makeSteward(kingdom, gathering),
    ];
    const [mother, early, barred] = await Promise.all(
      ['Ðorbjörg Mother', 'Early Bird', 'Barred Man'].map((sca_name) => makeMember(kingdom, { sca_name })),
    );
    for (const sca_name of ['Child One', 'Child Two'])
      await kingdom.admin.put(`/members/${(await makeMember(kingdom, { sca_name, birth_year: 2016 })).id}/guardian`, {
        guardian_id: mother.id,
      });
    await kingdom.admin.post(`/members/${barred.id}/status`, { account_status: 'suspended', reason: 'For cause.' });
    const [north, south, west] = [
      await phone(stewards[0], gathering),
      await phone(stewards[1], gathering, -DAY),
      await phone(stewards[2], gathering, DAY),
    ];

    await holdBeforeCamera(north, await cardOf(early));
    await press(north, 'Scan cards');
    await verdictIs(north, /yes.*Early Bird.*Member/i);
    await holdBeforeCamera(north, await cardOf(mother));
    await verdictIs(north, /yes.*Mother/i);
    await press(north, 'Stop');
    await press(north, 'The whole family');
    await waiting(north, 4);
    expect([await accessibilityFaults(north), await scrollsSideways(north)]).toEqual([[], false]);

    await find(south, early);
    await find(south, { sca_name: 'Child One' });
    await verdictIs(south, /wait.*adult responsible/i);
    await find(south, barred);
    await verdictIs(south, /no.*not in good standing/i);
    await newcomer(west, 'Typing Error');
    await press(west, 'Undo');
    await newcomer(west, 'Nan Newcomer', 'Tot Newcomer');
    for (const [page, records] of [
      [north, 4],
      [south, 1],
      [west, 4],
    ] as const) {
      await page.reload();
      await waiting(page, records);
    }

    // The server stores the first batch, and its answer is lost.
    later(3_600_000);
    await north.route('**/field-records', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    for (const page of [north, south, west]) await signal(page);
    for (const page of [north, south, west]) await Promise.all([waiting(page, 0), sees(page, '6 signed in')]);
    expect(await names(gathering)).toEqual([
      'Child One',
      'Child Two',
      'Ðorbjörg Mother',
      'Early Bird',
      'Nan Newcomer',
      'Tot Newcomer',
    ]);
    // Each wrong clock was corrected, so no record was dated by its arrival.
    expect(await kingdom.db.count(sql`field_records`)).toBe(9);
    expect(await kingdom.db.count(sql`field_records WHERE at = received_at`)).toBe(0);

    await newcomer(west, 'Late Comer');
    await sees(north, '7 signed in');
    await north.goto(`/gatherings/${gathering.id}?tab=sign-ins`);
    await sees(north, /Minors\s*3/);
    expect(await accessibilityFaults(north)).toEqual([]);
  });

  test('two marshals authorize on their own phones, and the list table learns of a revocation', async () => {
    const { kingdom } = site;
    const { marshals, activity, fighter, resident, shire } = await makeField(kingdom, {
      name: 'Great Sword',
      num_required_authorizors: 2,
    });
    const gathering = await today({ branch_id: shire.id });
    const second = await resident({ sca_name: 'Second Fighter' });
    const phones = [
      await phone(marshals[0], gathering),
      await phone(marshals[1], gathering, DAY),
      await phone(marshals[2], gathering),
    ];
    for (const [page, passed] of [
      [phones[0], fighter],
      [phones[1], fighter],
      [phones[2], second],
    ]) {
      await showPhoto(page, await cardOf(passed));
      await press(page, `Record a pass for ${activity.name}`);
      await verdictIs(page, /Provisional/);
    }
    later(3_600_000);
    await kingdom.admin.post(`/member-roles/${marshals[2].grant.id}/end`, { reason: 'Resting.' });
    await signal(phones[1]);
    await sees(phones[1], 'needs 1 more marshal');
    await signal(phones[0]);
    await verdictIs(phones[0], /is authorized for Great Sword/);
    await signal(phones[2]);
    await sees(phones[2], 'This gathering is not on this device');
    await sees(phones[2], 'These did not go through');
    expect((await kingdom.mail(second.email_address)).at(-1).subject).toContain('did not go through');

    const table = await phone(await makeSteward(kingdom, gathering), gathering);
    await tab(table, 'List');
    await find(table, fighter);
    await verdictIs(table, /no.*Authorized for Great Sword.*Not signed in at the gate/i);
    await tab(table, 'Gate');
    await find(table, fighter);
    await tab(table, 'List');
    await find(table, second);
    await verdictIs(table, /no.*Not authorized/i);
    await find(table, fighter);
    await verdictIs(table, /yes.*Entrant 1/i);
    await table.reload();
    await sees(table, 'Great Sword: 1 entered');
    expect(await accessibilityFaults(table)).toEqual([]);

    const [held] = await kingdom.admin.get(`/activities/authorizations?member_id=${fighter.id}`);
    await kingdom.admin.post(`/activities/authorizations/${held.id}/revoke`, { reason: 'Unsafe.' });
    await signal(table);
    await find(table, fighter);
    await verdictIs(table, /no.*Not authorized.*Strike them/i);
  });

  test('with signal a gate follows a suspension and a postponement, and sends under a new pack when the old one is unknown', async () => {
    const { kingdom } = site;
    const gathering = await today();
    const [steward, barred] = [
      await makeSteward(kingdom, gathering),
      await makeMember(kingdom, { sca_name: 'Barred Lately' }),
    ];
    const page = await phone(steward, gathering);
    await newcomer(page, 'After Restore');
    // As a restore of an earlier backup would.
    await kingdom.db.rows(sql`DELETE FROM field_packs WHERE member_id = ${steward.id}`);
    await signal(page);
    await sees(page, 'This gathering is not on this device');
    await page.goto(`/gatherings/${gathering.id}`);
    await press(page, 'Take this gathering offline');
    await page.getByRole('link', { name: 'Open it' }).click();
    await sees(page, 'Nothing waits to be sent');
    expect(await names(gathering)).toEqual(['After Restore']);

    await kingdom.admin.post(`/members/${barred.id}/status`, { account_status: 'suspended', reason: 'For cause.' });
    await find(page, barred);
    await verdictIs(page, /not in good standing/);

    const retaken = page.waitForResponse('**/field-packs');
    await kingdom.admin.patch(`/gatherings/${gathering.id}`, { start_date: '2027-05-01', end_date: '2027-05-02' });
    expect((await (await retaken).json()).data.expires_at).toMatch(/^2027-05-10/);
    await kingdom.admin.post(`/gatherings/${gathering.id}/cancel`);
    await sees(page, 'The gathering is cancelled');
  });

  test('records outlast a closed browser, an update and an ended sign-in, and go only as the one who made them', async () => {
    const { kingdom } = site;
    const gathering = await today();
    const [owner, other] = [await makeSteward(kingdom, gathering), await makeSteward(kingdom, gathering)];
    const profile = scratchFolder();
    let page = await takeOffline(await site.openKept(profile, `/gatherings/${gathering.id}`, owner.api));
    await newcomer(page, 'Kept Safe');
    await waiting(page, 1);
    await page.context().close();

    page = await site.openKept(profile, `/field/${gathering.id}`, owner.api, { offline: true });
    await waiting(page, 1);
    // An update replaces the service worker, and drops the files that the old one kept.
    await owner.api.post('/auth/logout');
    await page.evaluate(
      `Promise.all([navigator.serviceWorker.ready.then((one) => one.unregister()), caches.keys().then((all) => caches.delete(all[0]))])`,
    );
    await signal(page);
    await page.goto('/sign-in');
    await sees(page, `They go when ${owner.sca_name} signs in on this device`);

    const become = async ({ token }) => {
      await page.context().addCookies([{ name: 'chancery_sign_in', value: token, url: site.url }]);
      await page.goto('/field');
    };
    await become(other.api);
    await sees(page, 'No gathering is on this device');
    await sees(page, 'and under no other name');
    expect([await names(gathering), await stored(page, 'packs'), await stored(page, 'records')]).toEqual([[], 0, 1]);
    await become(await kingdom.signIn(owner));
    await sees(page, 'No gathering is on this device');
    await page.getByText('waits to be sent').waitFor({ state: 'detached' });
    expect([await names(gathering), await stored(page, 'records')]).toEqual([['Kept Safe'], 0]);
    await page.context().close();
  });

  test('a pack leaves a week after its gathering, and an iPhone is told to install the app', async () => {
    const gathering = await today();
    const steward = await makeSteward(site.kingdom, gathering);
    const page = await phone(steward, gathering);
    await newcomer(page, 'Not Lost');
    await page.context().clock.setSystemTime(site.kingdom.clock.now().getTime() + 10 * DAY);
    await sees(page, 'This gathering is not on this device');
    await waiting(page, 1);
    expect(await stored(page, 'packs')).toBe(0);

    const iPhone = await site.open('/help', steward.api, {
      ...PHONE,
      userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Safari/604.1',
    });
    await iPhone.addInitScript(`Object.defineProperty(navigator, 'maxTouchPoints', { value: 5 })`);
    await iPhone.goto(`/gatherings/${gathering.id}`);
    await sees(iPhone, 'Add to Home Screen');
  });
});
