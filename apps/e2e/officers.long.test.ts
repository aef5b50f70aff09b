import { makeMember } from '@chancery/testing';
import { choose, confirm, describeInBrowser, PHONE, press, sees, useSite } from './support/browser';

describeInBrowser('officers, in the sample kingdom', () => {
  const site = useSite({ demo: true });

  test('an appointment works after two signatures, and a replacement takes it away in the open tab', async () => {
    const { kingdom } = site;
    const branch = (await kingdom.nobody.get('/branches')).find(({ name }) => name === 'Nant Du');
    const first = await makeMember(kingdom, { sca_name: 'Gwenllian Ddu', branch_id: branch.id });
    await makeMember(kingdom, { sca_name: 'Madoc Goch', branch_id: branch.id });
    const chancellor = await site.open(`/branches/${branch.id}?tab=officers`, await kingdom.persona('chancellor'));
    await sees(chancellor, 'Required offices are vacant');
    await press(chancellor, 'Appoint Local Seneschal');
    await choose(chancellor, 'Member', 'Gwenllian');
    await sees(chancellor, 'is requested, and needs 2 signatures');
    await confirm(chancellor, 'Appoint');
    await sees(chancellor, 'Warrant pending');

    const officer = await site.open('/members', await kingdom.signIn(first));
    await sees(officer, 'The warrant as Branch Steward at Nant Du waits for 2 more signatures.');
    for (const persona of ['chancellor', 'crown']) {
      const signer = await site.open('/', await kingdom.persona(persona), PHONE);
      await signer.getByRole('link', { name: /Gwenllian/ }).click();
      await press(signer, 'Sign this roster');
      await confirm(signer, 'Sign');
    }
    await officer.reload();
    await sees(officer, 'Madoc Goch');

    kingdom.clock.advanceDays(1);
    await chancellor.reload();
    await press(chancellor, 'Appoint Local Seneschal');
    await choose(chancellor, 'Member', 'Madoc');
    await sees(chancellor, 'Gwenllian Ddu’s warrant ends on 10 Mar 2027.');
    await confirm(chancellor, 'Appoint');
    await officer.getByRole('link', { name: 'Madoc Goch' }).click();
    await sees(officer, 'The role Branch Steward at Nant Du ended on 10 Mar 2027.');
  });

  test('a term’s first day is the same in Honolulu and in Auckland', async () => {
    const { kingdom } = site;
    const member = await makeMember(kingdom);
    const office = (await kingdom.admin.get('/officers/offices?search=Local Herald'))[0];
    await kingdom.admin.post('/officers/roster', {
      office_id: office.id,
      member_id: member.id,
      branch_id: member.branch_id,
      start_on: '2026-01-01',
    });
    for (const timezoneId of ['Pacific/Honolulu', 'Pacific/Auckland']) {
      const page = await site.open(`/members/${member.public_id}?tab=offices`, kingdom.admin, { timezoneId });
      expect(await page.getByRole('row', { name: 'Local Herald' }).innerText()).toMatch(/1 Jan 2026\s+31 Dec 2027/);
    }
  });

  test('a required office whose holder is inactive is vacant, and the term says why', async () => {
    const branch = (await site.kingdom.nobody.get('/branches')).find(({ name }) => name === 'Otterlea');
    const page = await site.open(
      `/branches/${branch.id}?tab=officers`,
      await site.kingdom.persona('chancellor'),
      PHONE,
    );
    await sees(page, 'Required offices are vacant');
    await page.getByRole('listitem').filter({ hasText: 'Not in good standing' }).getByRole('link').click();
    await sees(page, 'This term fills no seat');
  });
});
