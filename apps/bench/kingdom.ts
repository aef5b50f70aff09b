import { mkdirSync } from 'node:fs';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { SignIns } from '@chancery/auth/api';
import { Member } from '@chancery/members/api';
import { Actors, Database, Domains, Outbox, sql } from '@chancery/platform';
import { createServer } from '../api/application';
import { type RunningDatabase, useEmbeddedPostgres } from '../api/postgres/embedded-postgres';
import { generate } from './generate';

export type Headers = Record<string, string>;

/** A generated kingdom on an embedded PostgreSQL with its usual settings, and the application in this process. */
export class Kingdom {
  private constructor(
    readonly members: number,
    readonly dataDir: string,
    readonly database: RunningDatabase,
    readonly app: NestFastifyApplication,
  ) {}

  static async open(dataDir: string, members: number): Promise<Kingdom> {
    mkdirSync(dataDir, { recursive: true });
    const database = await useEmbeddedPostgres(dataDir);
    let app: NestFastifyApplication | undefined;
    try {
      app = await createServer({ dataDir, databaseUrl: database.url, publicUrl: 'http://127.0.0.1', demo: false });
      if (!(await app.get(Database).exists(sql`members`))) {
        const abilities = app.get(Domains).abilities.filter(({ kingdomWide }) => !kingdomWide);
        await generate(
          database.url,
          members,
          abilities.map(({ name }) => name),
        );
      }
      await app.get(Outbox).queueDueSweeps();
      await app.get(Outbox).drain();
      return new Kingdom(members, dataDir, database, app);
    } catch (error) {
      await app?.close();
      await database.release();
      throw error;
    }
  }

  get db(): Database {
    return this.app.get(Database);
  }

  async signIn(id: number): Promise<Headers> {
    const member = (await this.db.find(Member, { id }))!;
    const visitor = await this.app.get(Actors).anonymous();
    const { access_token } = await this.app.get(SignIns).start(visitor, member, { ip: '127.0.0.1' });
    return { authorization: `Bearer ${access_token}` };
  }

  /** Calls the application in this process, and throws on a refusal. */
  async call<T = { id: string }>(headers: Headers, method: 'GET' | 'POST' | 'PATCH', path: string, payload?: object) {
    const answer = await this.app.inject({ method, url: `/api/v1${path}`, headers, payload });
    if (answer.statusCode >= 400) throw new Error(`${method} ${path} answered ${answer.body}`);
    return answer.json<{ data: T; meta: { grid: { views: { id: string }[] } } }>();
  }

  async close(): Promise<void> {
    await this.app.close();
    await this.database.release();
  }
}
