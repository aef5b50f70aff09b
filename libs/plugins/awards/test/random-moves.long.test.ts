import { Dice, sql } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';
import { makeRealm } from './realm';

const kingdom = useKingdom();
const STATES = [
  'Submitted',
  'King Approved',
  'Need to Schedule',
  'Scheduled',
  'Announced Not Given',
  'Given',
  'No Action',
];
const DAYS = ['2027-01-01', '2027-02-02'];

const FAULTS = {
  'a recommendation and its bestowal disagree': `awards_recommendations r LEFT JOIN awards_bestowals s ON s.id = r.bestowal_id
    WHERE r.deleted IS NULL AND (s.status, s.given_on) IS DISTINCT FROM (CASE WHEN r.state = 'Given' THEN 'given'
      WHEN r.state IN ('Need to Schedule', 'Scheduled', 'Announced Not Given') THEN 'open' END, r.given_on)`,
  'it is scheduled elsewhere than its bestowal': `awards_recommendations r JOIN awards_bestowals s ON s.id = r.bestowal_id
    WHERE r.state = 'Scheduled' AND r.occasion IS DISTINCT FROM s.occasion`,
  'one award is there twice': `awards_bestowals WHERE status <> 'cancelled' GROUP BY award_id, member_id, given_on HAVING count(*) > 1`,
  'a bestowal has outlived its recommendations': `awards_bestowals s WHERE recommended AND status <> 'cancelled'
    AND NOT EXISTS (SELECT FROM awards_recommendations WHERE bestowal_id = s.id AND deleted IS NULL)`,
  'an agenda has not followed': `awards_bestowals s LEFT JOIN awards_agenda_items i ON i.bestowal_id = s.id
    WHERE CASE WHEN status = 'cancelled' THEN i.id IS NOT NULL ELSE (i.gathering_id, i.court_id) IS DISTINCT FROM (s.gathering_id, s.court_id) END`,
  'a group has parted': `awards_recommendations r JOIN awards_recommendations head ON head.id = r.group_id
    WHERE r.deleted IS NULL AND (head.group_id IS NOT NULL OR head.deleted IS NOT NULL OR r.bestowal_id IS DISTINCT FROM head.bestowal_id)`,
};

test('recommendations, bestowals and agendas agree after any run of commands', async () => {
  const realm = await makeRealm(kingdom);
  const { api } = realm.crown;
  const dice = new Dice(Number(process.env.CHANCERY_TEST_SEED ?? 22));
  const [awards, people] = [
    [await realm.award(), await realm.award()],
    [await realm.person(), await realm.person()],
  ];
  const places = [(await realm.court()).at, (await realm.court()).at, { occasion: 'Yule' }];
  const subject = () => ({ award_id: dice.pick(awards).id, member_id: dice.pick(people).id });
  const recommendations = [];
  const recommend = async () =>
    recommendations.push(await api.post('/awards/recommendations', { ...subject(), reason: 'Good' }));
  const some = () => dice.pick(recommendations.slice(-7)).id;
  const bestowal = async () => `/awards/bestowals/${dice.pick(await api.get('/awards/bestowals?limit=5'))?.id}`;
  const move = async (state = dice.pick(STATES)) => {
    const needs = {
      Scheduled: dice.pick(places),
      Given: { given_on: dice.pick(DAYS) },
      'No Action': { close_reason: 'No' },
    };
    return [
      'POST',
      '/awards/recommendations/state',
      { ids: dice.percent(60) ? [some()] : [some(), some()], state, ...needs[state] },
    ];
  };
  const commands: (() => Promise<any[]>)[] = [
    ...Array(5).fill(() => move()),
    async () => ['POST', '/awards/recommendations/group', { ids: [some(), some()] }],
    async () => ['POST', '/awards/recommendations/group', { ids: [some(), some()] }],
    async () => ['POST', `/awards/recommendations/${some()}/ungroup`],
    async () => ['PATCH', `/awards/recommendations/${some()}`, subject()],
    async () => (await recommend(), ['DELETE', `/awards/recommendations/${some()}`]),
    async () => ['POST', '/awards/bestowals', { ...subject(), given_on: dice.pick([null, ...DAYS]) }],
    async () => [
      'PATCH',
      await bestowal(),
      dice.pick([...places, { gathering_id: null }, { given_on: dice.pick([null, ...DAYS]) }]),
    ],
    async () => ['DELETE', await bestowal()],
  ];
  while (recommendations.length < 6) await recommend();

  const told = [];
  const found = Object.entries(FAULTS).map(([name, from]) => `SELECT '${name}' WHERE EXISTS (SELECT FROM ${from})`);
  for (let step = 0; step < 400; step++) {
    const [method, path, body] = await dice.pick(commands)();
    const { status } = await api.call(method, path, body);
    if (status < 400) told.push(`${method} ${path} ${JSON.stringify(body)}`);
    const faults = status >= 500 ? ['the server failed'] : await kingdom.db.column(sql.raw(found.join(' UNION ')));
    expect(faults.length ? [...faults, ...told.slice(-4)] : []).toEqual([]);
  }
  expect(told.length).toBeGreaterThan(150);
}, 120_000);
