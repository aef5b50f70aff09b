// The random histories are only worth something if they notice a rule that is missing.
import { Registry } from '@chancery/platform';
import { ACCOUNT_CONDITIONS, GRANT_SOURCES, LastSuperUser, OwnGain, POWER_RULES } from '@chancery/rbac/api';
import { DecideRosters } from '@chancery/warrants/api';
import { AnswerRequests } from '../../../../libs/plugins/activities/api/authorizations/answer-requests';
import { Succession } from '../../../../libs/plugins/officers/api/terms/succession';
import { CancelWarrants } from '../../../../libs/core/warrants/api/cancel-warrants';
import { runHistory } from './history';

const MOST_HISTORIES = 12;

const contribution = (point, name: string) => (app) =>
  app
    .get(Registry)
    .all(point)
    .find((one) => one.constructor.name === name);
const provider = (type) => (app) => app.get(type);
const rule = (name: string) => [contribution(POWER_RULES, name), 'review'];

const SUCCESSION = ['name a successor', 'withdraw a successor', 'end a term’s warrants'];
const PRINCIPALS = ['add a service principal', 'issue a token', 'grant a service principal a role'];

interface Mutation {
  rule: string;
  target: any[];
  /** The commands that bear on it. */
  only: string[];
  /** The breach that its absence must show as. */
  shows: RegExp;
  instead?: (...given) => unknown;
}

// The rules for bars, and for signing and ending warrants, are not here. No command of ours can reach them: the
// services, or the rule of one's own gain, refuse first. They stand for plugins' sake, and `gate.test.ts` tries them.
const MUTATIONS: Mutation[] = [
  {
    rule: 'roles and permissions',
    target: rule('CatalogueRule'),
    only: ['edit a role', 'edit a permission'],
    shows: /2\. Given/,
  },
  { rule: 'grants', target: rule('GrantRule'), only: ['grant a role', 'end a grant', 'appoint'], shows: /2\. / },
  {
    rule: 'members’ records',
    target: rule('MemberRule'),
    only: ['edit a member', 'change an account'],
    shows: /2\. Taken/,
  },
  { rule: 'guardians', target: rule('GuardianRule'), only: ['name a guardian', 'edit a member'], shows: /1\. .*child/ },
  {
    rule: 'credentials',
    target: rule('CredentialRule'),
    only: ['set a password', 'set an address'],
    shows: /1\. Took over/,
  },
  { rule: 'service principals', target: rule('PrincipalRule'), only: PRINCIPALS, shows: /1\. Holds a token/ },
  { rule: 'one’s own term', target: rule('TermRule'), only: ['appoint'], shows: /1\. .*term/ },
  { rule: 'stewards', target: rule('StewardRule'), only: ['name staff', 'change staff'], shows: /1\. .*stewardship/ },
  {
    rule: 'passes in the field',
    target: [provider(AnswerRequests), 'requireApprover'],
    only: ['take a pack', 'record a pass'],
    shows: /[14]\. /,
  },
  {
    rule: 'approval steps',
    target: rule('ApproverRule'),
    only: ['add an approval step', 'move an award'],
    shows: /1\. .*approver of award/,
  },
  { rule: 'offices', target: rule('OfficeRule'), only: ['edit an office'], shows: /[12]\. / },
  { rule: 'activities', target: rule('ActivityRule'), only: ['edit an activity'], shows: /2\. / },
  {
    rule: 'one’s own gain',
    target: [provider(OwnGain), 'review'],
    only: ['move a branch', 'edit a member', 'grant a role'],
    shows: /1\. Gained/,
  },
  { rule: 'the last super user', target: [provider(LastSuperUser), 'review'], only: ['end a warrant'], shows: /5\. / },
  {
    rule: 'who fills an office',
    target: [contribution(GRANT_SOURCES, 'TermSource'), 'requireMayGive'],
    only: ['appoint'],
    shows: /2\. /,
  },
  {
    rule: 'provisional passwords',
    target: [contribution(ACCOUNT_CONDITIONS, 'ProvisionalPassword'), 'failedBy'],
    only: ['set a password', 'grant a role'],
    shows: /Member \d+ holds/,
    instead: () => [],
  },
  {
    rule: 'releases and the past',
    target: [provider(Succession), 'fit'],
    only: ['appoint', 'release'],
    shows: /3\. /,
    instead: (_tx, _seat, asked) => asked,
  },
  {
    rule: 'warrants ended for cause',
    target: [provider(CancelWarrants), 'countOrder'],
    only: SUCCESSION,
    shows: /3\. warrants \d+ was ended/,
  },
  {
    rule: 'signing one’s own',
    target: [provider(DecideRosters), 'requireSigner'],
    only: ['request one’s own warrant', 'sign a roster'],
    shows: /4\. /,
    instead: (actor) => actor.memberId,
  },
];

test.each(MUTATIONS)(
  'without the rule for $rule, a history breaks a promise',
  async ({ target: [find, method], only, shows, instead = () => undefined }) => {
    const tamper = ({ app }) => void jest.spyOn(find(app), method).mockImplementation(instead);
    let failure: string | undefined;
    for (let seed = 1; seed <= MOST_HISTORIES && !failure; seed++)
      ({ failure } = await runHistory({ seed, steps: 150, only, tamper }));
    expect(failure).toMatch(shows);
  },
  600_000,
);
