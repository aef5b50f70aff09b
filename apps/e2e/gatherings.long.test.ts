import { makeBranch, makeMember, makeOfficer } from '@chancery/testing';
import {
  accessibilityFaults,
  choose,
  confirm,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  settled,
  useSite,
} from './support/browser';

describeInBrowser('gatherings', () => {
  const site = useSite();

  test('a practice is entered once, handed to its steward, published, attended and cancelled', async () => {
    const { kingdom } = site;
    await kingdom.admin.post('/gathering-types/starters');
    const branch = await makeBranch(kingdom);
    const officer = await makeOfficer(kingdom, ['gatherings.edit', 'gatherings.publish'], branch);
    const [steward, guest] = [await makeMember(kingdom, { sca_name: 'Wilhelmina' }), await makeMember(kingdom)];

    const desk = await site.open('/calendar?do=add', officer.api);
    await desk.getByRole('textbox', { name: 'Name' }).fill('Night <Practice>');
    await choose(desk, 'Type', 'Practice');
    await choose(desk, 'Time zone', 'America/Los_Angeles');
    await desk.getByLabel('Starts: day').fill('2027-03-13');
    await desk.getByLabel('Starts: time').fill('23:00');
    await desk.getByLabel('Ends: time').fill('22:00');
    await desk.getByLabel('Place').fill('A & B');
    await choose(desk, 'Repeats', 'Every week');
    await desk.getByLabel('Until').fill('2027-03-31');
    await press(desk, 'Add gathering');
    await sees(desk, 'The end is before the start.');
    await desk.getByLabel('Ends: time').fill('23:45');
    await confirm(desk, 'Add gathering');
    await sees(desk, 'Sat 13 Mar 2027, 23:00–23:45 (Los Angeles time)');
    const path = new URL(desk.url()).pathname;

    await press(desk, 'Add staff');
    await choose(desk, 'Member', 'Wilhelmina');
    await desk.getByRole('dialog').getByLabel('E-mail').fill('wil@example.org');
    await confirm(desk, 'Save');
    await press(desk, 'Publish');
    await desk.getByLabel('And all its later dates').check();
    await confirm(desk, 'Publish');

    // The reader's own zone, a day ahead, moves nothing.
    const phone = await site.open('/calendar', await kingdom.signIn(guest), {
      ...PHONE,
      timezoneId: 'Australia/Sydney',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await press(phone, 'Saturday 13 Mar 2027: 1 gathering');
    expect([await accessibilityFaults(phone), await scrollsSideways(phone)]).toEqual([[], false]);
    await phone.getByRole('link', { name: 'Night <Practice>' }).click();
    await press(phone, 'Copy the address');
    expect(await phone.evaluate('navigator.clipboard.readText()')).toBe('A & B');
    await press(phone, 'I am coming');
    await phone.getByLabel('Tell the hosts').check();
    await confirm(phone, 'Save');
    await sees(phone, 'Shared with the hosts');
    expect([await accessibilityFaults(phone), await scrollsSideways(phone)]).toEqual([[], false]);

    const running = await site.open(path, await kingdom.signIn(steward), PHONE);
    await sees(running, guest.sca_name);
    await press(running, 'Add a line');
    await running.getByRole('textbox', { name: 'What' }).fill('Warm-up');
    await running.getByLabel('Starts: time').fill('23:10');
    await confirm(running, 'Save');
    await press(running, 'Cancel the gathering');
    await running.getByLabel('Reason').fill('Rain.');
    await confirm(running, 'Cancel the gathering');
    expect((await kingdom.mail(guest.email_address)).map(({ subject }) => subject)).toEqual([
      'Cancelled: Night <Practice>',
    ]);

    const visitor = await site.open('/', undefined, PHONE);
    await visitor.getByRole('link', { name: 'Night <Practice>' }).first().click();
    for (const shown of ['This gathering is cancelled', 'Warm-up', 'wil@example.org']) await sees(visitor, shown);
    for (const colorScheme of ['light', 'dark'] as const) {
      await visitor.emulateMedia({ colorScheme });
      expect([await accessibilityFaults(visitor), await scrollsSideways(visitor)]).toEqual([[], false]);
    }
    await visitor.getByRole('link', { name: 'All coming events' }).click();
    await sees(visitor, '27 Mar 2027, 23:00');
    expect(await accessibilityFaults(visitor)).toEqual([]);

    kingdom.clock.advanceDays(12);
    await phone.getByRole('link', { name: '20 Mar 2027' }).click();
    await sees(phone, 'Sat 20 Mar 2027');
    await settled(phone);
    expect(await phone.getByRole('button', { name: 'I am coming' }).count()).toBe(0);
  });
});
