import { choose, confirm, describeInBrowser, PHONE, press, sees, settled, useSite } from './support/browser';

const NOMINEE = 'Godric of Stonecross';
const cardIn = (page, state, name = NOMINEE) => page.getByRole('region', { name: state }).getByRole('link', { name });

describeInBrowser('awards, in the sample kingdom', () => {
  const site = useSite({ demo: true });

  test('a recommendation goes from the public form to Given', async () => {
    const visitor = await site.open('/awards/recommend', undefined, PHONE);
    await choose(visitor, 'Whom do you recommend?', NOMINEE);
    await choose(visitor, 'Award', 'Silver Quill');
    await choose(visitor, 'Specialty', 'Music');
    await visitor.getByLabel('Why do they deserve it?').fill('Plays at every feast.');
    await visitor.getByLabel('Your SCA name').fill('A listener');
    await visitor.getByLabel('Your e-mail').fill('listener@example.org');
    await press(visitor, 'Send the recommendation');
    await sees(visitor, 'has been received');

    const crown = await site.open('/awards/board', await site.kingdom.persona('crown'), {
      viewport: { width: 1280, height: 1000 },
    });
    const handle = crown.getByRole('button', { name: `Drag ${NOMINEE}` });
    await handle.hover();
    await crown.mouse.down();
    const target = await crown
      .getByRole('region', { name: 'In Consideration' })
      .getByRole('listitem')
      .first()
      .boundingBox();
    await crown.mouse.move(target.x + 100, target.y + 20, { steps: 8 });
    await sees(crown, 'In Consideration, place 1.');
    await crown.mouse.up();
    await cardIn(crown, 'In Consideration').waitFor();
    await settled(crown);

    await handle.press('Space');
    // The sensor starts to listen a moment after the pick-up, so the key is pressed until it is heard.
    while (!(await crown.getByText(/^Awaiting Feedback, place/).count())) {
      await crown.keyboard.press('ArrowRight');
      await crown
        .getByText(/^Awaiting Feedback, place/)
        .waitFor({ timeout: 3000 })
        .catch(() => undefined);
    }
    await crown.keyboard.press('Space');
    await cardIn(crown, 'Awaiting Feedback').waitFor();
    await handle.and(crown.locator(':focus')).waitFor();

    await crown.goto(`/awards/recommendations?search=${NOMINEE}`);
    await crown.getByLabel(`Choose ${NOMINEE}`).check();
    await press(crown, 'Change state');
    await choose(crown, 'New state', 'Scheduled');
    await crown.getByRole('combobox', { name: 'Occasion' }).fill('Twelfth Night');
    await confirm(crown, 'Move');

    await crown.goto('/awards/court?occasion=Twelfth Night');
    await sees(crown, 'Plays at every feast.');
    await press(crown, `Mark ${NOMINEE}’s award as given`);
    await confirm(crown, 'Move');

    const nominee = await site.open('/me?tab=awards', await site.kingdom.persona('chancellor'), PHONE);
    await sees(nominee, 'Award of the Silver Quill (Music)');
    await sees(nominee, '10 Mar 2027, at Twelfth Night');
  });

  test('a card is ranked by touch', async () => {
    const crown = await site.open('/awards/board', await site.kingdom.persona('crown'), PHONE);
    const handles = crown.getByRole('region', { name: 'Submitted' }).getByRole('button', { name: /^Drag / });
    const [top, second] = [await handles.nth(0).boundingBox(), await handles.nth(1).boundingBox()];
    const moved = await handles.nth(1).getAttribute('aria-label');
    const screen = await crown.context().newCDPSession(crown);
    const touch = (type, y?) =>
      screen.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: top.x + 12, y: y + 12 }] : [] });
    await touch('touchStart', second.y);
    for (const y of [second.y - 20, top.y + 10, top.y]) await touch('touchMove', y);
    await sees(crown, 'Submitted, place 1.');
    await touch('touchEnd');
    await handles.first().and(crown.getByLabel(moved)).waitFor();
    expect(await handles.first().getAttribute('aria-label')).toBe(moved);
  });
});
