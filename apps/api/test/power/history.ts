// Ordinary actors run random commands against the real server, and the model checks each one that succeeds.
import { Dice, sql } from '@chancery/platform';
import { type Caller, TestKingdom } from '@chancery/testing';
import { type Can, type Command, Scene } from './command';
import { AT_GATHERINGS } from './commands-at-gatherings';
import { OF_PLUGINS } from './commands-of-plugins';
import { ON_PEOPLE } from './commands-on-people';
import { ON_ROLES } from './commands-on-roles';
import { ON_WAIVERS } from './commands-on-waivers';
import { type Account, Model, readRows } from './model';
import { brokenPromises, Memory } from './promises';
import { makeSmallKingdom } from './small-kingdom';
import { covers, Step } from './step';

export const COMMANDS = { ...ON_PEOPLE, ...ON_ROLES, ...OF_PLUGINS, ...AT_GATHERINGS, ...ON_WAIVERS };

export interface HistoryOptions {
  seed: number;
  steps: number;
  /** Only these commands, to look closely at one rule. */
  only?: string[];
  /** Called once the kingdom is made. */
  tamper?(kingdom: TestKingdom): void;
}

type Player = { account: Account; personId: number; token?: string };

class History {
  readonly log: string[] = [];
  readonly succeeded: string[] = [];
  private readonly memory = new Memory();
  private readonly signIns = new Map<number, Caller>();
  private tokens: Player[] = [];
  private model!: Model;

  constructor(
    private readonly kingdom: TestKingdom,
    private readonly dice: Dice,
  ) {}

  private get now() {
    return this.kingdom.clock.now().getTime();
  }

  async begin() {
    const { tokens } = await makeSmallKingdom(this.kingdom, this.dice);
    this.tokens = tokens.map(({ token, principalId: id, issuerId }) => ({
      account: { kind: 'principal', id },
      personId: issuerId,
      token,
    }));
    await this.read();
    for (const { id, approver_id } of this.model.rows.signatures)
      this.memory.signed.set(id, { personId: approver_id, shown: new Map() });
  }

  /** Returns the promises that the step broke. */
  async step(name: string): Promise<string[]> {
    // Some time always passes, so that no two decisions share an instant.
    this.kingdom.clock.set(this.now + (this.dice.percent(4) ? this.dice.pick([1, 5, 21]) * 86_400_000 : 60_000));
    const player = this.choosePlayer(COMMANDS[name].by);
    const held = this.model.powers(player.account, this.now);
    const can: Can = (power, place) =>
      place === undefined
        ? [...held].some((one) => one.startsWith(power))
        : covers(held, [`${power}@${place ?? 'all'}`]);
    const scene = new Scene(this.dice, this.model, this.now, player.account, player.personId, can);
    const command = COMMANDS[name].make(scene);
    if (!command) return [];
    const answer = await this.send(player, command);
    const [method, path, body] = command.request;
    this.log.push(
      `${player.account.kind} ${player.account.id}: ${method} ${path} ${command.file ?? JSON.stringify(body ?? {})} → ${answer.status} ${answer.error?.details?.reasons?.[0]?.code ?? answer.error?.code ?? ''}`,
    );
    if (answer.status >= 500) return [`The server failed: ${answer.text}`];
    if (answer.status >= 400) return [];
    // A batch from the field succeeds though its record is refused, and must then have changed nobody's power.
    if (answer.data?.[0]?.outcome === 'refused') Object.assign(command, { needs: true, gives: false, takes: false });
    else this.succeeded.push(name);
    if (answer.data?.token)
      this.tokens.push({
        account: { kind: 'principal', id: Number(path.split('/')[2]) },
        personId: player.personId,
        token: answer.data.token,
      });
    const known = path.endsWith('/password') && command.credentialsOf;
    if (known && held.has('super@all')) this.memory.knownTo.delete(known);
    else if (known) this.memory.knownTo.set(known, player.personId);
    const step = new Step(scene, command, await this.read());
    this.memory.note(step);
    return [...brokenPromises(step, this.memory), ...(await this.disagreements(player))];
  }

  /** The model is only worth its agreement with the product about who holds what. */
  private async disagreements({ account }: Player): Promise<string[]> {
    const member =
      this.dice.percent(50) && account.kind === 'member'
        ? this.model.member(account.id)
        : this.dice.pick(this.model.rows.members);
    if (!this.model.signsIn(member, this.now)) return [];
    const powers = [...this.model.powers({ kind: 'member', id: member.id }, this.now)];
    const me = (await this.asMember(member.id, (api) => api.call('GET', '/auth/me'))).data;
    const expected = powers.filter((one) => /^[^#].*@all$/.test(one)).map((one) => one.split('@')[0]);
    const agrees = expected.includes('super')
      ? me.is_super_user
      : String(me.kingdom_abilities.sort()) === String(expected.sort());
    return agrees ? [] : [`Member ${member.id} holds ${me.kingdom_abilities}, and should hold ${expected}`];
  }

  private choosePlayer(by?: string): Player {
    const members = this.model.rows.members.slice(1).filter((member) => this.model.signsIn(member, this.now));
    const all: Player[] = [
      ...members.map(({ id }) => ({ account: { kind: 'member' as const, id }, personId: id })),
      ...this.tokens,
    ];
    const marks = this.model.rows.activities.map(({ permission_id }) => `#${permission_id}@`);
    const starts = by === '#' ? marks : [`${by}@`];
    // By the grant alone, so that those who have lost a power go on trying it.
    const view = this.dice.percent(85) ? 'whole' : 'dormant';
    const likely = all.filter(({ account }) =>
      [...this.model.powers(account, this.now, view)].some((one) => starts.some((start) => one.startsWith(start))),
    );
    return this.dice.pick(likely.length && this.dice.percent(90) ? likely : all);
  }

  private send({ account, token }: Player, { request: [method, path, body], file }: Command) {
    const call = (api: Caller) => (file ? api.upload(path, 'members.csv', file) : api.call(method, path, body));
    return token ? call(this.kingdom.withToken(token)) : this.asMember(account.id, call);
  }

  /** Signs in again if a command has ended the sign-in. */
  private async asMember(id: number, call: (api: Caller) => Promise<any>) {
    const answer = this.signIns.has(id) && (await call(this.signIns.get(id)!));
    if (answer && answer.status !== 401) return answer;
    // A guardian's password ends with the guardianship, and its holder then needs a link.
    await this.kingdom.db.rows(sql`UPDATE credentials SET set_by_guardian = false WHERE member_id = ${id}`);
    this.signIns.set(id, await this.kingdom.signIn({ id }));
    return call(this.signIns.get(id)!);
  }

  private async read() {
    return (this.model = new Model(await readRows(this.kingdom.db), new Set(this.memory.knownTo.keys())));
  }
}

/** Stops at the first step that breaks a promise. `failure` then has the breaches, and the commands that led there. */
export async function runHistory({ seed, steps, only, tamper }: HistoryOptions) {
  const dice = new Dice(1 + ((seed * 2_654_435_761) % 2_147_483_646));
  const names = Object.entries(COMMANDS)
    .filter(([name]) => !only || only.includes(name))
    .flatMap(([name, { weight = 1 }]) => Array<string>(weight).fill(name));
  const kingdom = await new TestKingdom().start();
  try {
    const history = new History(kingdom, dice);
    await history.begin();
    tamper?.(kingdom);
    const { log, succeeded } = history;
    for (let step = 0; step < steps; step++) {
      const breaches = await history.step(dice.pick(names));
      const accepted = log.filter((line) => / → 2/.test(line));
      if (breaches.length)
        return {
          log,
          succeeded,
          failure: [`Seed ${seed}, step ${step}`, ...breaches, ...accepted.slice(-25)].join('\n'),
        };
    }
    return { log, succeeded, failure: undefined };
  } finally {
    await kingdom.stop();
  }
}
