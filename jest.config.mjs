const harness = '<rootDir>/apps/api/testing/jest';
const LONG = '\\.long\\.test\\.ts$';

/** `TEST_LENGTH` is `quick` for `npm test` and `long` for `npm run test:long`. Without it, any suite can be named. */
const length = process.env.TEST_LENGTH;

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
  testRegex: length === 'long' ? LONG : '\\.test\\.ts$',
  testPathIgnorePatterns: length === 'quick' ? [LONG] : [],
  transform: { '\\.test\\.ts$': `${harness}/transform-suite.cjs` },
  testEnvironment: `${harness}/environment.cjs`,
  globalSetup: `${harness}/start-database.cjs`,
  globalTeardown: `${harness}/stop-database.cjs`,
  testSequencer: `${harness}/slow-suites-first.mjs`,
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
  // A worker with a large heap needs more than the usual half second to exit.
  workerGracefulExitTimeout: 5000,
};
