import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { describeNeeding, eventually, findProgram } from '@chancery/testing';
import { owner, spawnOptions } from '../../api/postgres/binaries';
import { freePort } from '../../api/postgres/embedded-postgres';

const BIN = '/usr/lib/postgresql/15/bin';
const PGBOUNCER = findProgram('pgbouncer') ?? ['/usr/sbin/pgbouncer'].find(existsSync);

export const describeWithPostgres15 = describeNeeding(
  'PostgreSQL 15 with PgBouncer and openssl',
  existsSync(join(BIN, 'postgres')) ? PGBOUNCER && findProgram('openssl') : undefined,
);

/** The oldest PostgreSQL that Chancery supports, with a self-signed certificate, and PgBouncer in session mode before it. */
export class Postgres15 {
  port = 0;
  bouncerPort = 0;
  private folder = '';
  private readonly running: ChildProcess[] = [];

  get certificate() {
    return join(this.folder, 'server.crt');
  }

  url(database: string, port = this.port) {
    return `postgres://herald@127.0.0.1:${port}/${database}`;
  }

  async start() {
    const folder = (this.folder = mkdtempSync(join(tmpdir(), 'chancery-pg15-')));
    if (owner) chownSync(folder, owner.uid, owner.gid);
    const options = { ...spawnOptions(folder), stdio: 'ignore' as const };
    execFileSync(join(BIN, 'initdb'), ['-D', '.', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '-N'], options);
    const certify = 'req -x509 -newkey rsa:2048 -nodes -keyout server.key -out server.crt -subj /CN=localhost';
    execFileSync('openssl', [...certify.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], options);
    this.port = await freePort();
    const args = ['-D', '.', '-p', `${this.port}`, '-h', '127.0.0.1', '-k', '', '-F', '-l'];
    this.running.push(spawn(join(BIN, 'postgres'), args, options));
    await eventually(() => this.run('postgres', 'CREATE ROLE herald LOGIN'));

    this.bouncerPort = await freePort();
    writeFileSync(join(folder, 'users.txt'), '"herald" ""\n');
    const listen = `listen_addr = 127.0.0.1\nlisten_port = ${this.bouncerPort}\nunix_socket_dir =`;
    writeFileSync(
      join(folder, 'pgbouncer.ini'),
      `[databases]\n* = host=127.0.0.1 port=${this.port}\n[pgbouncer]\n${listen}\npool_mode = session\nauth_type = trust\nauth_file = users.txt\n`,
    );
    this.running.push(spawn(PGBOUNCER!, ['pgbouncer.ini'], options));
    await eventually(() => this.query(this.url('postgres', this.bouncerPort), ['SELECT 1']));
  }

  /** As the superuser. */
  run(database: string, ...statements: string[]) {
    return this.query(this.url(database).replace('herald', 'postgres'), statements);
  }

  async stop() {
    for (const process of this.running.reverse()) if (process.kill('SIGQUIT')) await once(process, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async query(url: string, statements: string[]) {
    const client = new pg.Client(url);
    await client.connect();
    try {
      for (const statement of statements) await client.query(statement);
    } finally {
      await client.end();
    }
  }
}
