import { readFileSync } from 'node:fs';
import { describeWithSamples, makeGrant, makePeriod, samplePath } from '@chancery/testing';
import { choose, confirm, describeInBrowser, press, sees, type Site, useSite } from './support/browser';

/** The product's main job, through the pages alone. `inside` is a member below the branch, and `outside` is not. */
async function roleWorksOnlyWhileWarranted(site: Site, { member, branch, inside, outside, signers }) {
  const { kingdom } = site;
  const admin = await site.open(`/members/${member.public_id}?tab=roles`, kingdom.admin);
  await press(admin, 'Grant a role');
  await choose(admin, 'Role', 'Branch Steward');
  await choose(admin, 'At branch', branch.name);
  await sees(admin, 'This role needs a warrant.');
  await confirm(admin, 'Grant');

  const steward = await site.open(`/members/${inside.public_id}`, await kingdom.signIn(member));
  await sees(steward, `The role Branch Steward at ${branch.name} needs a warrant, and has none.`);

  await admin.goto(`/warrant-rosters/new?search=${encodeURIComponent(member.sca_name)}`);
  await admin.getByLabel('Roster name').fill('The new steward');
  await press(admin, 'Send for signatures');
  await sees(admin, '0 of 2 signatures');
  const sign = async (signer) => {
    const page = await site.open(admin.url(), signer);
    await press(page, 'Sign this roster');
    await confirm(page, 'Sign');
    await steward.reload();
  };
  await sign(signers[0]);
  await sees(steward, 'waits for 1 more signature');
  await sign(signers[1]);
  await steward.getByRole('heading', { level: 1, name: inside.sca_name }).waitFor();
  await steward.goto(`/members/${outside.public_id}`);
  await sees(steward, `covers ${branch.name} and its branches`);

  const [{ expires_on }] = await kingdom.admin.get(`/warrants?member_id=${member.id}`);
  kingdom.clock.set(Date.parse(expires_on) - 1);
  await steward.goto(`/members?search=${encodeURIComponent(inside.sca_name)}`);
  const link = steward.getByRole('link', { name: inside.sca_name }).first();
  await link.waitFor();
  kingdom.clock.set(expires_on);
  await link.click();
  await sees(steward, new RegExp(`The warrant as Branch Steward at ${branch.name} ended on`));
  expect((await (await kingdom.signIn(member)).call('GET', '/members')).status).toBe(403);
}

/** A branch with a member in one of its children, a member elsewhere, and a third who holds nothing. */
async function castFrom({ admin }, branchName) {
  const branches = await admin.get('/branches?limit=200');
  const branch = branches.find(({ name }) => name === branchName);
  const members = await admin.get('/members?limit=100');
  const within = (id) => Boolean(id) && (id === branch.id || within(branches.find((one) => one.id === id).parent_id));
  const inside = members.find(({ branch_id }) => branch_id !== branch.id && within(branch_id));
  return { branch, inside, others: members.filter(({ branch_id }) => branch_id && !within(branch_id)) };
}

describeInBrowser('in the sample kingdom', () => {
  const site = useSite({ demo: true });

  test('renewing keeps the name and the ticks through a filter, and warns of one’s own warrant', async () => {
    const { admin } = site.kingdom;
    const period = (await admin.get('/warrant-periods')).findLast(({ status }) => status === 'upcoming');
    const role = (await admin.get('/roles')).find(({ name }) => name === 'Roster Clerk');
    const chancellor = await site.kingdom.persona('chancellor');
    await makeGrant(site.kingdom, await chancellor.get('/auth/me'), role);
    const page = await site.open(`/warrant-rosters/new?period=${period.id}`, chancellor);
    await sees(page, 'It holds your own warrant');
    await page.getByLabel('Roster name').fill('Next year');
    await press(page, 'Leave mine out');
    await press(page, 'Choose none: Exchequer');
    const tally = async () => Number.parseInt(await page.locator('.form-bar b').innerText());
    const chosen = await tally();
    await page.getByLabel('Show only').fill('Treasurer');
    await sees(page, `${chosen} of them outside the filter`);
    await press(page, 'Send for signatures');
    await page.getByRole('button', { name: 'Sign this roster' }).waitFor();
    const roster = await admin.get(new URL(page.url()).pathname);
    expect([roster.name, roster.warrants.length]).toEqual(['Next year', chosen]);
    expect(roster.warrants.filter(({ name }) => name.includes('Treasurer'))).toEqual([]);
  });

  test('a role gives power only while an approved warrant backs it', async () => {
    const { kingdom } = site;
    const { others, ...cast } = await castFrom(kingdom, 'Saltmarket');
    const member = await (await kingdom.persona('member')).get('/auth/me');
    const signers = [await kingdom.persona('chancellor'), await kingdom.persona('crown')];
    await roleWorksOnlyWhileWarranted(site, {
      ...cast,
      member,
      outside: others.find(({ id }) => id !== member.id),
      signers,
    });
  });
});

describeWithSamples('with a real kingdom’s spreadsheets', () => {
  describeInBrowser('imported', () => {
    const site = useSite();

    test('a role gives power only while an approved warrant backs it', async () => {
      const { kingdom } = site;
      const created = [];
      for (const kind of ['branches', 'members']) {
        created.push(
          (await kingdom.admin.upload(`/imports/${kind}`, `${kind}.csv`, readFileSync(samplePath(`${kind}.csv`)))).data
            .created,
        );
      }
      expect(created).toEqual([34, 17]);
      await makePeriod(kingdom, '2027-03-01', '2027-03-31');
      const { others, ...cast } = await castFrom(kingdom, 'Southern Region');
      const details = await Promise.all(others.map(({ id }) => kingdom.admin.get(`/members/${id}`)));
      const member = details.find(({ warrantable }) => warrantable);
      const [outside, second] = details.filter((one) => one !== member && !one.status.includes('18'));
      await makeGrant(
        kingdom,
        second,
        (await kingdom.admin.get('/roles')).find(({ name }) => name === 'Roster Signer'),
      );
      await roleWorksOnlyWhileWarranted(site, {
        ...cast,
        member,
        outside,
        signers: [kingdom.admin, await kingdom.signIn(second)],
      });
    });
  });
});
