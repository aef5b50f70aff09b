// Jest would load the server anew for every suite, which takes longer than most suites do. Here each worker loads the
// product and the harness once, outside Jest's sandbox. So `jest.mock` has no effect, and modules keep their state.
const { TestEnvironment } = require('jest-environment-node');
const { requireFrom } = require('./typescript.cjs');

/** The harness calls these for whichever suite is running. */
const OF_THE_SUITE = ['describe', 'test', 'expect', 'beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
/** A suite uses these as the product does, so that `instanceof` and decorators' metadata hold across the two. */
const OF_THE_WORKER = ['Date', 'Error', 'Reflect', 'Map', 'Set', 'Uint8Array', 'ArrayBuffer'];

module.exports = class extends TestEnvironment {
  constructor(...given) {
    super(...given);
    for (const name of OF_THE_WORKER) this.global[name] = globalThis[name];
    for (const name of OF_THE_SUITE)
      Object.defineProperty(globalThis, name, { configurable: true, get: () => this.global[name] });
    this.global.requireInWorker = requireFrom;
  }
};
