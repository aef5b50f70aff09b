import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { describeNeeding, findProgram, scratchFolder } from '@chancery/testing';
import { binariesFolder, nameFor, spawnOptions } from '../../api/postgres/binaries';
import { layoutOf, urlOf } from '../../api/postgres/data-folder';
import { freePort, type RunningDatabase, useEmbeddedPostgres } from '../../api/postgres/embedded-postgres';
import { isAlive, postgresIn, useProcesses } from '../support/processes';
import { ADMINISTRATOR_ENV, eventually, signInOn } from '../support/remote';
import { Chancery } from '../support/server';

const CONTAINER = ['unshare', '--pid', '--ipc', '--fork', '--mount-proc', '--kill-child'];
const mayUnshare =
  findProgram('unshare') && spawnSync('unshare', [...CONTAINER.slice(1), '--net', 'true']).status === 0;
const describeWithContainers = describeNeeding(
  'unshare, with the right to use it,',
  mayUnshare ? 'unshare' : undefined,
);

const processes = useProcesses();
const dataDir = scratchFolder();
const folder = layoutOf(dataDir);
const backUp = (within?: string[], from = dataDir) =>
  Chancery.run(['backup', join(scratchFolder(), 'kingdom.backup'), '--data-dir', from], { within });
const starts = () => readFileSync(folder.log, 'utf8').match(/starting PostgreSQL/g)!.length;
const SUCCESS = { code: 0, stderr: '' };

async function kill(pid: number) {
  process.kill(pid, 'SIGKILL');
  await eventually(() => expect(isAlive(pid)).toBe(false));
}

beforeAll(async () => expect(await Chancery.run(['migrate', '--data-dir', dataDir])).toMatchObject(SUCCESS));

describeWithContainers('a second container on the data folder', () => {
  test('joins the running PostgreSQL or is refused, and every acknowledged change survives', async () => {
    const server = await processes.serve(['--data-dir', dataDir], { env: ADMINISTRATOR_ENV });
    const admin = await signInOn(server);
    const [postgres, before] = [postgresIn(dataDir), starts()];
    await admin.post('/branches', { name: 'Adlersruhe', type: 'Shire' });
    expect(await backUp(CONTAINER)).toMatchObject(SUCCESS);
    expect(await backUp([...CONTAINER, '--net'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('run this command in the container that serves it'),
    });
    await admin.post('/branches', { name: 'Brad Leah', type: 'Shire' });
    expect([postgresIn(dataDir), starts()]).toEqual([postgres, before]);
    expect(await admin.get('/branches')).toHaveLength(2);

    // As the last user it stops the orphan, whose process it cannot see.
    await server.stop('SIGKILL');
    expect(await backUp(CONTAINER)).toMatchObject(SUCCESS);
    await eventually(() => expect(isAlive(postgres)).toBe(false));
    expect(readFileSync(folder.log, 'utf8')).toMatch(/database system is shut down\n$/);
  });

  test('starts by itself after the first was killed', async () => {
    const server = await processes.serve(['--data-dir', dataDir], { within: CONTAINER });
    await server.stop('SIGKILL');
    expect(existsSync(folder.pidFile)).toBe(true);
    expect(await backUp(CONTAINER)).toMatchObject(SUCCESS);
  });
});

test('after a crash, a process id that is now another PostgreSQL’s stops nothing and is not signalled', async () => {
  const server = await processes.serve(['--data-dir', dataDir]);
  await server.stop('SIGKILL');
  await kill(postgresIn(dataDir));
  const strangerDir = scratchFolder();
  const stranger = await useEmbeddedPostgres(strangerDir);
  try {
    writeFileSync(folder.pidFile, readFileSync(folder.pidFile, 'utf8').replace(/^\d+/, `${postgresIn(strangerDir)}`));
    expect(await backUp()).toMatchObject(SUCCESS);
    expect(readFileSync(layoutOf(strangerDir).log, 'utf8')).not.toContain('shutdown request');
  } finally {
    await stranger.release();
  }
});

test('PostgreSQL’s log outlasts a revival', async () => {
  const server = await processes.serve(['--data-dir', dataDir]);
  const [before, postgres] = [readFileSync(folder.log, 'utf8'), postgresIn(dataDir)];
  await kill(postgres);
  await eventually(() => expect(readFileSync(folder.log, 'utf8')).toMatch(/automatic recovery[^]*ready to accept/));
  await eventually(() => expect(postgresIn(dataDir)).not.toBe(postgres));
  expect(readFileSync(folder.log, 'utf8').startsWith(before)).toBe(true);
  expect(await server.stop()).toBe(0);
});

describeWithContainers('a PostgreSQL that Chancery 0.1 started, without the lock', () => {
  async function startUnlocked(): Promise<string> {
    const port = await freePort();
    writeFileSync(folder.lastStart, '');
    const args = ['-D', nameFor(folder.cluster), '-p', `${port}`, '-h', '127.0.0.1', '-k', ''];
    spawn(join(binariesFolder(), 'postgres'), args, { ...spawnOptions(folder.cluster), stdio: 'ignore' });
    await eventually(() => expect(readFileSync(folder.pidFile, 'utf8')).toMatch(new RegExp(`\\n${port}\\n[^]*ready`)));
    return urlOf(folder, port);
  }

  test('is left alone while it is in use or out of reach, and replaced once it is an orphan', async () => {
    const oldServer = new pg.Client(await startUnlocked());
    await oldServer.connect();
    const postgres = postgresIn(dataDir);
    const refusals = [await backUp(CONTAINER), await backUp([...CONTAINER, '--net'])];
    const after = postgresIn(dataDir);
    await oldServer.end();
    expect(await backUp()).toMatchObject(SUCCESS);
    expect(refusals).toMatchObject([
      { code: 1, stderr: `An earlier version of Chancery is using ${dataDir}; stop it first.\n` },
      { code: 1, stderr: expect.stringContaining(`if none is running, delete ${folder.pidFile}`) },
    ]);
    expect([after, isAlive(postgres)]).toEqual([postgres, false]);
  });

  test('is recovered after its crash', async () => {
    await startUnlocked();
    await kill(postgresIn(dataDir));
    expect(await backUp()).toMatchObject(SUCCESS);
  });
});

describe('a copy of a folder in use', () => {
  const copy = join(scratchFolder(), 'copy');
  let original: RunningDatabase;
  beforeAll(async () => {
    original = await useEmbeddedPostgres(dataDir);
    spawnSync('cp', ['-a', dataDir, copy]);
  });
  afterAll(() => original.release());

  test('gets a PostgreSQL of its own', async () => {
    const postgres = postgresIn(dataDir);
    const second = await useEmbeddedPostgres(copy);
    await second.release();
    expect(second.url).not.toBe(original.url);
    expect(isAlive(postgres)).toBe(true);
  });

  test('names the way out if another major version of PostgreSQL made it', async () => {
    writeFileSync(join(copy, 'postgres/PG_VERSION'), '15\n');
    expect(await backUp([], copy)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/belongs to PostgreSQL 15, and this Chancery has 18; run `chancery backup`/),
    });
  });
});
