import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Type } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Administrators, SetUp, SignIns } from '@chancery/auth/api';
import { Member, personaEmail } from '@chancery/members/api';
import { Actors, Clock, type Config, Database, Domains, Outbox, sql } from '@chancery/platform';
import { createServer } from '../application';
import { domains } from '../domains';
import { Caller } from './caller';
import { createDatabase, scratchFolder } from './databases';
import { watchForUngatedWrites } from './gate-watch';

export const ADMINISTRATOR = {
  sca_name: 'Administrator',
  email_address: 'admin@example.org',
  password: 'herons wade at dawn',
};

/** Stands still until a test moves it. */
export class TestClock extends Clock {
  constructor(private instant: Date) {
    super();
  }

  override now() {
    return this.instant;
  }

  set(instant: string | number | Date) {
    this.instant = new Date(instant);
  }

  advanceDays(days: number) {
    this.set(this.instant.getTime() + days * 86_400_000);
  }
}

export interface KingdomOptions extends Partial<Config> {
  now?: string;
  /** Leaves the kingdom without its administrator. */
  empty?: boolean;
  /** Modules to run beside the build's own. */
  plugins?: Type[];
}

/** A whole server on a database of its own, in the zone America/Chicago. No job runs until a test asks. */
export class TestKingdom {
  app!: NestFastifyApplication;
  config!: Config;
  admin!: Caller;
  readonly clock: TestClock;
  readonly nobody = new Caller(() => this.app);

  constructor(private readonly options: KingdomOptions = {}) {
    this.clock = new TestClock(new Date(options.now ?? '2027-03-10T18:00:00Z'));
  }

  get db() {
    return this.app.get(Database);
  }

  async start() {
    const { now: _now, empty, plugins = [], ...config } = this.options;
    const databaseUrl = config.databaseUrl ?? (await createDatabase());
    this.config = { dataDir: scratchFolder(), publicUrl: 'http://127.0.0.1:3000', demo: false, ...config, databaseUrl };
    this.app = await createServer(this.config, this.clock, new Domains([...domains.modules, ...plugins]));
    watchForUngatedWrites(this.db);
    if (this.config.demo) await this.app.get(SetUp).prepareDemo();
    if (empty) return this;
    await this.app.get(Administrators).createIfAbsent(ADMINISTRATOR);
    this.admin = await this.signIn(ADMINISTRATOR);
    return this;
  }

  stop() {
    return this.app?.close();
  }

  /** Signs a member in without a password. The sign-in outlasts any move of the clock. */
  async signIn(who: { id: number } | { email_address: string }): Promise<Caller> {
    const member = await this.db.find(Member, 'id' in who ? { id: who.id } : { email_address: who.email_address });
    const { access_token } = await this.app
      .get(SignIns)
      .start(await this.app.get(Actors).anonymous(), member!, { ip: '127.0.0.1' });
    await this.db.rows(sql`UPDATE sign_ins SET expires_at = '9000-01-01' WHERE member_id = ${member!.id}`);
    return this.withToken(access_token);
  }

  persona(name: string) {
    return this.signIn({ email_address: personaEmail(name) });
  }

  withToken(token: string) {
    return new Caller(() => this.app, token);
  }

  /** Runs a sweep, and the jobs that it queues. */
  async sweep(name: string) {
    const summary = await this.app.get(Outbox).runSweep(name);
    await this.app.get(Outbox).drain();
    return summary;
  }

  /** Sends what is queued, and returns all mail so far, oldest first. */
  async mail(to?: string): Promise<{ to: string; subject: string; text: string; html: string; source: string }[]> {
    await this.app.get(Outbox).drain();
    const { simpleParser } = await import('mailparser');
    const folder = join(this.config.dataDir, 'mail');
    const files = existsSync(folder) ? readdirSync(folder).sort() : [];
    const sources = files.map((file) => readFileSync(join(folder, file), 'utf8'));
    const parsed: any[] = await Promise.all(sources.map((source) => simpleParser(source)));
    return parsed
      .map(({ to: recipient, subject, text, html }, index) => ({
        to: recipient.value[0].address,
        subject,
        text,
        html,
        source: sources[index]!,
      }))
      .filter((mail) => !to || mail.to === to);
  }
}

/** One kingdom for all the tests of a file or a describe block. The clock is put back before each. */
export function useKingdom(options: KingdomOptions = {}): TestKingdom {
  const kingdom = new TestKingdom(options);
  const start = kingdom.clock.now();
  beforeAll(() => kingdom.start());
  beforeEach(() => kingdom.clock.set(start));
  afterAll(() => kingdom.stop());
  return kingdom;
}
