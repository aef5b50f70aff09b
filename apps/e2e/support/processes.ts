import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Chancery, type RunOptions } from './server';

export const postgresIn = (dataDir: string) => parseInt(readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8'));

/** A zombie does not count. */
export const isAlive = (pid: number) =>
  /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' }).stdout);

/** Starts real processes, and stops those that are left when the file or the describe block ends. */
export function useProcesses() {
  const started: Promise<Chancery>[] = [];
  const track = (starting: Promise<Chancery>) => (started.push(starting), starting);
  afterAll(() => Promise.allSettled(started.map(async (starting) => (await starting).stop())));
  return {
    serve: (args: string[], options?: RunOptions) => track(Chancery.serve(args, options)),
    worker: (options?: RunOptions) => track(Chancery.worker(options)),
  };
}
