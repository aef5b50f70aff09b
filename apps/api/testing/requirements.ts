import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

let skippable = false;

/** Whether the running test is in a suite that some machines skip. */
export const mayBeSkipped = () => skippable;

function describeSkippable(name: string, suite: () => void) {
  describe(name, () => {
    beforeAll(() => void (skippable = true));
    suite();
    afterAll(() => void (skippable = false));
  });
}

/** `describe` for a suite that needs a program: without it the suite says that it was skipped, or fails under CI. */
export function describeNeeding(what: string, found: string | undefined): (name: string, suite: () => void) => void {
  return (name, suite) => {
    if (found) return describeSkippable(name, suite);
    if (process.env.CI)
      return test(name, () => Promise.reject(new Error(`${what} is needed under CI, and is not on PATH.`)));
    process.stderr.write(`Skipped "${name}": ${what} is not on PATH.\n`);
    describe.skip(name, suite);
  };
}

/** `describe` for a suite that reads the real kingdom's files in CHANCERY_SAMPLES. */
export const describeWithSamples = (name: string, suite: () => void) =>
  (process.env.CHANCERY_SAMPLES ? describeSkippable : describe.skip)(name, suite);
export const samplePath = (name: string) => join(process.env.CHANCERY_SAMPLES!, name);
