// Every operation of the spec must succeed in some test. Workers note theirs in the run's folder.
const { appendFileSync, existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const listIn = (folder) => join(folder, 'successful-operations');
const noted = new Set();

function noteSuccess(operation) {
  if (noted.has(operation)) return;
  noted.add(operation);
  appendFileSync(listIn(process.env.TEST_FOLDER), `${operation}\n`);
}

function requireSuccesses({ paths }, folder) {
  const succeeded = existsSync(listIn(folder)) ? readFileSync(listIn(folder), 'utf8').split('\n') : [];
  const lacking = Object.entries(paths)
    .flatMap(([path, operations]) => Object.keys(operations).map((verb) => `${verb.toUpperCase()} ${path}`))
    .filter((operation) => !succeeded.includes(operation));
  if (lacking.length)
    throw new Error(
      `These operations succeeded in no test. Call each one, and check its answer:\n${lacking.join('\n')}`,
    );
}

module.exports = { noteSuccess, requireSuccesses };
