// Lets Node itself load this workspace's TypeScript, by the import names in tsconfig.base.json.
const { existsSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { transformSync } = require('@swc/core');
const { addHook } = require('pirates');
const { paths } = require('../../../../tsconfig.base.json').compilerOptions;

const ROOT = join(__dirname, '../../../..');

const compile = (source, filename, sourceMaps) =>
  transformSync(source, {
    filename,
    sourceMaps,
    inlineSourcesContent: false,
    swcrc: false,
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    },
  });

function aliased(request) {
  if (!request.startsWith('@chancery/')) return request;
  const targets = paths[request] ?? paths['@chancery/*'].map((path) => path.replace('*', request.slice(10)));
  return targets.map((path) => join(ROOT, path)).find(existsSync) ?? request;
}

let registered = false;

/** Node's `require` for this file, which can then load TypeScript. */
function requireFrom(filename) {
  if (!registered) {
    registered = true;
    process.setSourceMapsEnabled(true);
    addHook((source, name) => compile(source, name, 'inline').code, { exts: ['.ts'] });
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (request, ...rest) => resolve.call(Module, aliased(request), ...rest);
  }
  return Module.createRequire(filename);
}

module.exports = { compile, requireFrom };
