import { choose, confirm, describeInBrowser, PHONE, press, sees, settled, useSite } from './support/browser';

const NOMINEE = 'Godric of Stonecross';

describeInBrowser('court, in the sample kingdom', () => {
  const site = useSite({ demo: true });

  test('an award goes from a recommendation, through approval and court, to the order of precedence', async () => {
    const { kingdom } = site;
    const { id: award_id } = (await kingdom.admin.get('/awards/awards')).find(({ name }) => name.includes('Deep Root'));
    const [{ public_id: member_id }] = await kingdom.admin.get(`/members?search=${NOMINEE}`);
    const author = await kingdom.persona('member');
    const { id } = await author.post('/awards/recommendations', {
      award_id,
      member_id,
      reason: 'Keeps the realm in order.',
    });

    const crown = await site.open(`/awards/recommendations/${id}`, await kingdom.persona('crown'), PHONE);
    await press(crown, 'Approve');
    await confirm(crown, 'Approve');
    await crown.getByRole('link', { name: 'Open its court, words and to-dos' }).click();
    await press(crown, 'Schedule');
    await choose(crown, 'Gathering', 'Heronsgate Muster');
    await confirm(crown, 'Save');
    await sees(crown, 'Heronsgate Muster, Evening court');

    const [muster] = await kingdom.admin.get('/gatherings?search=Heronsgate Muster');
    const herald = await site.open(`/gatherings/${muster.id}?tab=court`, await kingdom.persona('marshal'), {
      viewport: { width: 1280, height: 1400 },
    });
    await press(herald, `Edit ${NOMINEE}`);
    await herald.getByLabel('To be read out').fill('Let all know of his long service.');
    await confirm(herald, 'Save');
    await settled(herald);
    await herald.getByRole('button', { name: `Drag ${NOMINEE}` }).hover();
    await herald.mouse.down();
    const top = await herald.getByRole('button', { name: 'Drag Opening of court' }).boundingBox();
    await herald.mouse.move(top.x + 10, top.y + 5, { steps: 8 });
    await sees(herald, 'Place 1 of');
    await herald.mouse.up();
    await sees(herald, `17:00 ${NOMINEE}`);
    await herald.getByRole('link', { name: 'Herald’s copy' }).click();
    await sees(herald, 'Let all know of his long service.');

    const search = `/awards/precedence?search=${NOMINEE}`;
    expect(await kingdom.nobody.get(search)).toEqual([]);
    await crown.goto(`/awards/court/${muster.id}/record`);
    await crown.getByRole('radiogroup', { name: NOMINEE }).getByRole('radio', { name: 'Given' }).check();
    await press(crown, 'Record');
    await sees(crown, 'Court is recorded.');

    const visitor = await site.open(search, undefined, PHONE);
    await sees(visitor, 'Order of the Deep Root, 10 Mar 2027');
    await visitor.getByRole('link', { name: NOMINEE }).click();
    await visitor.getByRole('heading', { name: 'Awards' }).waitFor();
  });
});
