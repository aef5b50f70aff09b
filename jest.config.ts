import type { Config } from 'jest';

const swc = {
  swcrc: false,
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
};

const config: Config = {
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: {
    '^@chancery/testing$': '<rootDir>/apps/api/testing/index.ts',
    '^@chancery/(.*)$': '<rootDir>/libs/$1/index.ts',
  },
  globalSetup: '<rootDir>/apps/api/testing/start-database.ts',
  globalTeardown: '<rootDir>/apps/api/testing/stop-database.ts',
  testSequencer: '<rootDir>/apps/api/testing/slow-suites-first.mjs',
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
  // A worker with a large heap needs more than the usual half second to exit.
  workerGracefulExitTimeout: 5000,
};

export default config;
