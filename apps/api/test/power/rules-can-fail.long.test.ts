// The random histories are only worth something if they notice a rule that is missing.
import { Registry } from '@chancery/platform';
import { ACCOUNT_CONDITIONS, GRANT_SOURCES, LastSuperUser, OwnGain, POWER_RULES } from '@chancery/rbac/api';
import { DecideRosters } from '@chancery/warrants/api';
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

const SUCCESSION = ['appoint', 'release', 'sign a roster', 'end a term’s warrants'];
const PRINCIPALS = ['add a service principal', 'issue a token', 'grant a service principal a role'];

/** What to switch off, the commands that bear on it, and what it does instead. */
const RULES: [name: string, target: any[], only: string[], instead?: (...given) => unknown][] = [
  ['roles and permissions', rule('CatalogueRule'), ['edit a role', 'edit a permission']],
  ['grants', rule('GrantRule'), ['grant a role', 'end a grant', 'appoint']],
  ['members’ records', rule('MemberRule'), ['edit a member', 'change an account', 'verify a membership']],
  ['bars', rule('BarRule'), ['bar, or lift a bar']],
  ['guardians', rule('GuardianRule'), ['name a guardian', 'edit a member']],
  ['credentials', rule('CredentialRule'), ['set a password', 'set an address']],
  ['service principals', rule('PrincipalRule'), PRINCIPALS],
  ['one’s own term', rule('TermRule'), ['appoint']],
  ['offices', rule('OfficeRule'), ['edit an office']],
  ['activities', rule('ActivityRule'), ['edit an activity']],
  ['one’s own gain', [provider(OwnGain), 'review'], ['move a branch', 'edit a member', 'grant a role']],
  ['the last super user', [provider(LastSuperUser), 'review'], ['end a warrant', 'bar, or lift a bar']],
  ['who fills an office', [contribution(GRANT_SOURCES, 'TermSource'), 'requireMayGive'], ['appoint']],
  [
    'provisional passwords',
    [contribution(ACCOUNT_CONDITIONS, 'ProvisionalPassword'), 'failedBy'],
    ['set a password', 'set a child’s password', 'grant a role'],
    () => [],
  ],
  ['releases and the past stand', [provider(Succession), 'fit'], ['appoint', 'release'], (_tx, _seat, asked) => asked],
  ['warrants ended for cause stay ended', [provider(CancelWarrants), 'countOrder'], SUCCESSION],
  [
    'nobody signs their own',
    [provider(DecideRosters), 'requireSigner'],
    ['appoint', 'request a warrant', 'sign a roster', 'grant a role'],
    (actor) => actor.memberId,
  ],
];

test.each(RULES)(
  'without the rule for %s, a history breaks a promise',
  async (...[, [find, method], only, instead = () => undefined]) => {
    const tamper = ({ app }) => void jest.spyOn(find(app), method).mockImplementation(instead);
    let failure: string | undefined;
    for (let seed = 1; seed <= MOST_HISTORIES && !failure; seed++)
      ({ failure } = await runHistory({ seed, steps: 150, only, tamper }));
    if (process.env.SHOW) console.log(expect.getState().currentTestName, failure?.split('\n').slice(0, 2).join(' | '));
    expect(failure).toMatch(/\n([1-5]\. |Member \d+ holds)/);
  },
  600_000,
);
