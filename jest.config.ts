import type { Config } from 'jest';

const swc = (tsx: boolean): [string, Record<string, unknown>] => [
  '@swc/jest',
  {
    swcrc: false,
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true, tsx },
      transform: {
        legacyDecorator: true,
        decoratorMetadata: true,
        useDefineForClassFields: false,
        react: { runtime: 'automatic' },
      },
    },
  },
];

const shared: Config = {
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
  transform: { '\\.tsx$': swc(true), '\\.(ts|js)$': swc(false) },
  moduleNameMapper: {
    '^@chancery/testing$': '<rootDir>/apps/api/testing/index.ts',
    '^@chancery/(.*)$': '<rootDir>/libs/$1/index.ts',
  },
};

const config: Config = {
  globalSetup: '<rootDir>/apps/api/testing/start-database.ts',
  globalTeardown: '<rootDir>/apps/api/testing/stop-database.ts',
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
  projects: [
    { ...shared, displayName: 'server', testMatch: ['<rootDir>/{libs/**,apps/api,apps/bench}/test/**/*.test.ts'] },
    {
      ...shared,
      displayName: 'web',
      testEnvironment: 'jsdom',
      testMatch: ['<rootDir>/**/test/**/*.test.tsx'],
      transformIgnorePatterns: ['/node_modules/(?!@tanstack/)'],
    },
    { ...shared, displayName: 'e2e', testMatch: ['<rootDir>/apps/e2e/**/*.test.ts'] },
  ],
};

export default config;
