const { rmSync } = require('node:fs');
const { requireSuccesses } = require('./successes.cjs');

module.exports = async function stopDatabase() {
  await globalThis.testDatabase.release();
  try {
    if (process.env.TEST_WHOLE)
      requireSuccesses(require('../../../../libs/base/api-client/openapi.json'), process.env.TEST_FOLDER);
  } finally {
    rmSync(process.env.TEST_FOLDER, { recursive: true, force: true });
  }
};
