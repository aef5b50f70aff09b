import { deflateRawSync, inflateRawSync } from 'node:zlib';
import QRCode from 'qrcode';
import { makeField } from '../../libs/plugins/activities/test/story';
import {
  accessibilityFaults,
  choose,
  confirm,
  describeInBrowser,
  PHONE,
  pick,
  press,
  scrollsSideways,
  sees,
  useSite,
} from './support/browser';
import { holdBeforeCamera, reopenOffline, showPhoto } from './support/cards';

describeInBrowser('authorizations', () => {
  const site = useSite();
  const codeOf = async ({ api, id }) => (await api.get(`/activities/cards/${id}`)).code;

  test('a request gets two approvals through the mailed links, on phones', async () => {
    const { kingdom } = site;
    const {
      fighter,
      marshals: [first, second],
      activity,
    } = await makeField(kingdom, { num_required_authorizors: 2 });
    const own = await site.open('/me?tab=authorizations', fighter.api, PHONE);
    await press(own, 'Request an authorization');
    await pick(own, 'Activity', activity.name);
    await pick(own, 'Approver', first.sca_name);
    await confirm(own, 'Send the request');
    await sees(own, `0 of 2 approvals · With ${first.sca_name}`);

    const linkFor = async ({ email_address }) => /Approve: (\S+)/.exec((await kingdom.mail(email_address))[0].text)[1];
    const firsts = await site.open(await linkFor(first), first.api, PHONE);
    await choose(firsts, 'Next approver', second.sca_name);
    await confirm(firsts, 'Approve');
    await sees(firsts, 'Your queue is empty');
    await firsts.goto(await linkFor(first));
    await sees(firsts, 'This link has been used');

    await kingdom.admin.put(`/members/${second.id}/password`, { password: 'a marshal of the field' });
    const seconds = await site.open(await linkFor(second), undefined, PHONE);
    await seconds.getByLabel('E-mail').fill(second.email_address);
    await seconds.getByLabel('Password', { exact: true }).fill('a marshal of the field');
    await press(seconds, 'Sign in');
    await sees(seconds, 'Yours is the last approval');
    await confirm(seconds, 'Approve');

    await own.goto('/activities/card');
    await own.getByAltText('The signed code').waitFor();
    expect([await accessibilityFaults(own), await scrollsSideways(own)]).toEqual([[], false]);
    await reopenOffline(own);
    await own.getByAltText('The signed code').waitFor();
    await sees(own, activity.name);
  });

  test('with the network off a good card passes, and an altered, an expired and a revoked one fail with the reason', async () => {
    const { kingdom } = site;
    const { fighter, resident, authorize, addActivity } = await makeField(kingdom);
    const [lapsed, struck] = [await resident(), await resident()];
    await authorize();
    await authorize({ member_id: lapsed.id, activity_id: (await addActivity({ term_length: 5 })).id });
    const { id } = await authorize({ member_id: struck.id });
    const [good, expired, revoked] = await Promise.all([fighter, lapsed, struck].map(codeOf));
    const altered = expired.replace(/(#[\w-]+\.)([\w-]+)/, (_, head, payload) => {
      const claims = inflateRawSync(Buffer.from(payload, 'base64url')).toString().replace('2027-03-14', '2031-03-14');
      return head + deflateRawSync(claims).toString('base64url');
    });
    await kingdom.admin.post(`/activities/authorizations/${id}/revoke`, { reason: 'Unsafe' });

    const marshal = await site.open('/activities/check', undefined, PHONE);
    await showPhoto(marshal, await QRCode.toBuffer(good));
    await sees(marshal, 'This is the live answer.');
    await marshal.clock.setFixedTime(kingdom.clock.now().getTime() + 9 * 86_400_000);
    await reopenOffline(marshal);
    await sees(marshal, 'The stored revocation list is 9 days old');
    for (const [code, verdict, reason] of [
      [altered, 'Do not accept this card', 'This card has been altered'],
      [expired, 'Not authorized', 'It ended on 14 Mar 2027.'],
      [revoked, 'Not authorized', 'It was revoked on 10 Mar 2027.'],
      ['https://example.org/menu', 'Do not accept this card', 'not an authorization card'],
      [good, /^Authorized$/, 'Checked on this device'],
    ]) {
      await showPhoto(marshal, await QRCode.toBuffer(code));
      await sees(marshal, reason);
      await sees(marshal, verdict);
    }
    await sees(marshal, fighter.sca_name);
  });

  test('a card with 40 authorizations scans from its printed page at 150 dots an inch', async () => {
    const { fighter, authorize, addActivity } = await makeField(site.kingdom);
    const forms = [
      'Weapon and Shield',
      'Two-Handed',
      'Spear',
      'Siege Crew',
      'Combat Archery',
      'Field Marshal',
      'Authorizing Marshal',
      'Experimental',
    ];
    for (const discipline of ['Armoured', 'Rapier', 'Cut and Thrust', 'Equestrian', 'Thrown Weapons']) {
      for (const form of forms) {
        const term_length = 400 + ((discipline.length * 131 + form.length * 577) % 1000);
        await authorize({ activity_id: (await addActivity({ name: `${discipline}: ${form}`, term_length })).id });
      }
    }
    const paper = await site.open('/activities/card', fighter.api, { deviceScaleFactor: 150 / 96 });
    await paper.emulateMedia({ media: 'print' });
    const printed = await paper.getByAltText('The signed code').screenshot();
    const marshal = await site.open('/activities/check');
    await showPhoto(marshal, printed);
    await sees(marshal, 'This is the live answer.');
    expect(await marshal.getByText(/^Through /).count()).toBe(40);

    const filming = await site.open('/activities/check', undefined, PHONE);
    await holdBeforeCamera(filming, printed);
    await press(filming, 'Scan a card');
    await sees(filming, 'This is the live answer.');
  });
});
