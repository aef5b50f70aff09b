import { Chancery, type RunOptions } from './server';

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
