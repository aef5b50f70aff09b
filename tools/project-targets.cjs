// An Nx plugin that gives every project `test`, `lint` and `typecheck`, so that `nx affected` runs what a change touches.
const { readFileSync } = require('node:fs');
const { join, posix } = require('node:path');

const doneBy = (project, target) => ({ executor: 'nx:noop', dependsOn: [{ projects: [project], target }] });

function targetsOf(root, { name, tags, projectType }) {
  // A domain's two projects share the `test` folder beside them.
  const inDomain = projectType === 'library' && /\/(api|web)$/.test(root);
  const folder = inDomain ? posix.dirname(root) : root;
  const side = tags.includes('side:web') ? 'web' : 'api';
  const tests = {
    command: `node tools/test.mjs quick ${folder}/ --passWithNoTests`,
    inputs: ['default', '^default', `{workspaceRoot}/${folder}/test/**/*`],
    parallelism: false,
  };
  return {
    test: inDomain && side === 'web' ? doneBy(name.replace(/web$/, 'api'), 'test') : tests,
    lint: { command: `node tools/lint.mjs ${side === 'api' ? folder : root}` },
    // Each side is one program, since a domain may add to another's types.
    typecheck: name === side ? { command: `tsc -p tsconfig.${side}.json` } : doneBy(side, 'typecheck'),
  };
}

exports.createNodes = [
  '{apps,libs}/**/project.json',
  (files, _options, { workspaceRoot }) =>
    files.map((file) => {
      const root = posix.dirname(file);
      const targets = targetsOf(root, JSON.parse(readFileSync(join(workspaceRoot, file), 'utf8')));
      return [file, { projects: { [root]: { targets } } }];
    }),
];
