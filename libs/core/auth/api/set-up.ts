import { Injectable } from '@nestjs/common';
import { Branch, SAMPLE_KINGDOM } from '@chancery/branches/api';
import type { Member } from '@chancery/members/api';
import {
  Actors,
  Config,
  conflict,
  Database,
  Dice,
  forbidden,
  hashToken,
  type KeyKind,
  KINGDOM_NAME,
  newToken,
  Registry,
  SAMPLE_DATA,
  Settings,
  SigningKeys,
  sql,
  TIME_ZONE,
  type Transaction,
} from '@chancery/platform';
import { MemberAccess } from '@chancery/rbac/api';
import { Administrators, type NewAdministrator } from './administrators';

const SET_UP_KEY: KeyKind<string> = { name: 'set-up', generate: newToken, parse: (token) => token };

/** Not a setting, which could be switched on in a real kingdom: personas sign in without a password. */
const DEMO_MARK = 'demo';

export interface SetUpChoices extends NewAdministrator {
  token: string;
  kingdom_name?: string;
  time_zone?: string;
  sample_kingdom?: boolean;
}

/** A kingdom's first minutes: the one-time link, the first administrator and the sample kingdom. */
@Injectable()
export class SetUp {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly access: MemberAccess,
    private readonly administrators: Administrators,
    private readonly keys: SigningKeys,
    private readonly settings: Settings,
    private readonly registry: Registry,
    private readonly config: Config,
  ) {}

  async isNeeded(): Promise<boolean> {
    return (await this.access.superUserUntil(this.db, (await this.actors.system()).calendar)) === undefined;
  }

  /** The one-time link, while the kingdom has no super user. */
  async link(): Promise<string | undefined> {
    if (await this.isNeeded()) return `${this.config.publicUrl}/setup?token=${await this.keys.get(SET_UP_KEY)}`;
    await this.db.rows(sql`DELETE FROM signing_keys WHERE name = ${SET_UP_KEY.name}`);
    return undefined;
  }

  async complete({ token, kingdom_name, time_zone, sample_kingdom, ...administrator }: SetUpChoices): Promise<Member> {
    return this.db.command(await this.actors.system('Set-up'), async (tx) => {
      await tx.takeTurn('super users');
      const [expected] = await tx.column<string>(
        sql`DELETE FROM signing_keys WHERE name = ${SET_UP_KEY.name} RETURNING material`,
      );
      if (
        !expected ||
        hashToken(expected) !== hashToken(token) ||
        (await this.access.superUserUntil(tx, tx.calendar))
      ) {
        throw forbidden('This set-up link is wrong or has been used.');
      }
      const member = await this.administrators.create(tx, administrator);
      if (sample_kingdom) await this.loadSample(tx);
      if (kingdom_name) await this.settings.set(tx, KINGDOM_NAME, kingdom_name);
      if (time_zone && !sample_kingdom) await this.settings.set(tx, TIME_ZONE, time_zone);
      return member;
    });
  }

  /** Fills an empty database for `--demo`, and refuses one that holds a real kingdom. */
  async prepareDemo(): Promise<void> {
    await this.db.command(await this.actors.system(), async (tx) => {
      await tx.takeTurn('super users');
      if (await tx.exists(sql`signing_keys WHERE name = ${DEMO_MARK}`)) return;
      if (await tx.exists(sql`members`))
        throw conflict('NOT_EMPTY', '--demo needs an empty data directory, and this one holds a kingdom.');
      await this.loadSample(tx);
      await tx.rows(sql`INSERT INTO signing_keys VALUES (${DEMO_MARK}, '')`);
    });
  }

  /** Both made and served with `--demo`. */
  async isDemo(): Promise<boolean> {
    return this.config.demo && this.db.exists(sql`signing_keys WHERE name = ${DEMO_MARK}`);
  }

  private async loadSample(tx: Transaction): Promise<void> {
    if (await tx.find(Branch, {})) throw conflict('NOT_EMPTY', 'The sample needs a kingdom that has no branches yet.');
    const dice = new Dice();
    await this.settings.set(tx, KINGDOM_NAME, SAMPLE_KINGDOM);
    for (const part of this.registry.all(SAMPLE_DATA)) await part.load(tx, dice);
  }
}
