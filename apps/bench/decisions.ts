import { ok } from 'node:assert';
import { newEnforcer, newModelFromString } from 'casbin';
import { BranchTrees } from '@chancery/branches/api';
import { Actor, Actors, Dice, Domains, sql } from '@chancery/platform';
import { MemberAccess } from '@chancery/rbac/api';
import { type Figure, rounded } from './figure';
import { OFFICER, OFFICER_ROLE } from './generate';
import type { Kingdom } from './kingdom';

// Roles within domains. Casbin is given only the grants in force, with each subtree spelled out, so it has less to do.
const MODEL = `[request_definition]
r = sub, dom, act
[policy_definition]
p = sub, act
[role_definition]
g = _, _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.act == p.act && g(r.sub, p.sub, r.dom)`;

function microsecondsEach<T>(questions: T[], decide: (question: T) => boolean, seconds: number): number {
  const start = performance.now();
  let [asked, allowed] = [0, 0];
  for (; performance.now() - start < seconds * 1000; asked += questions.length)
    for (const question of questions) if (decide(question)) allowed++;
  ok(allowed, 'No question was answered with yes.');
  return ((performance.now() - start) * 1000) / asked;
}

export async function decisions({ app, db }: Kingdom, seconds: number): Promise<Figure[]> {
  const { calendar } = await app.get(Actors).system();
  const tree = await app.get(BranchTrees).get();
  const abilities = app.get(Domains).abilities.filter(({ kingdomWide }) => !kingdomWide);
  const grants = await db.rows<{
    member_id: number;
    branch_id: number;
  }>(sql`SELECT DISTINCT member_id, branch_id FROM member_roles
    WHERE role_id = ${OFFICER_ROLE} AND tstzrange(start_on, expires_on) @> now() AND (source_id IS NOT NULL OR member_id = ${OFFICER}) ORDER BY 1, 2`);
  const casbin = await newEnforcer(newModelFromString(MODEL));
  await casbin.addPolicies(abilities.map(({ name }) => ['officer', name]));
  await casbin.addGroupingPolicies(
    grants.flatMap(({ member_id, branch_id }) =>
      tree.subtree(branch_id).map((id) => [`m${member_id}`, 'officer', `b${id}`]),
    ),
  );

  const dice = new Dice();
  const questions = [];
  for (let made = 0; made < 500; made++) {
    const { member_id: id, branch_id } = dice.pick(grants);
    const [ability, branch] = [dice.pick(abilities), dice.percent(50) ? branch_id : 1 + dice.below(200)];
    const actor = new Actor(
      { kind: 'member', id, name: '' },
      await app.get(MemberAccess).holdingsOf(id, calendar),
      calendar,
    );
    questions.push({ actor, ability, branch, request: [`m${id}`, `b${branch}`, ability.name] });
  }
  for (const { actor, ability, branch, request } of questions)
    ok(actor.can(ability, branch) === casbin.enforceSync(...request), `Casbin disagrees on ${request}.`);

  const theirs = microsecondsEach(questions, ({ request }) => casbin.enforceSync(...request), seconds);
  // A new actor each time, so that every decision also works out which holdings are in force.
  const ours = microsecondsEach(
    questions,
    ({ actor, ability, branch }) => new Actor(actor, actor.holdings, calendar).can(ability, branch),
    seconds,
  );
  const detail = `${rounded(ours)} µs against ${rounded(theirs)}, on ${grants.length} grants and ${abilities.length} abilities`;
  return [{ name: 'Access decision against casbin', value: theirs / ours, unit: 'times', least: 100, detail }];
}
