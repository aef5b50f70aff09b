const { rmSync } = require('node:fs');

module.exports = async function stopDatabase() {
  await globalThis.testDatabase.release();
  rmSync(process.env.TEST_FOLDER, { recursive: true, force: true });
};
