import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const tests = ['**/test/**', '**/testing/**', 'apps/e2e/**'];
const web = ['apps/web/**', 'libs/base/ui/**', 'libs/base/api-client/**', 'libs/**/web/**'];
const may = (sourceTag, ...onlyDependOnLibsWithTags) => ({ sourceTag, onlyDependOnLibsWithTags });

export default typescript.config(
  { ignores: ['dist', '.nx', '.cache', 'chancery-data', 'chancery-demo', 'libs/base/api-client/schema.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  // Node and the browser report an unknown global at once; these files are outside tsc.
  { files: ['**/*.mjs', '**/*.cjs', '**/*.js'], rules: { 'no-undef': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: tests, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: web,
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['apps/**/*.{ts,tsx}', 'libs/**/*.{ts,tsx}'],
    ignores: tests,
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        {
          // The benchmark boots the server in its own process.
          allow: ['../../package.json', '../api/application', '../api/domains', '../api/postgres/embedded-postgres'],
          depConstraints: [
            may('layer:platform', 'layer:platform'),
            may('layer:core', 'layer:platform', 'layer:core'),
            may('layer:plugin', 'layer:platform', 'layer:core'),
            may('layer:importer', 'layer:platform', 'layer:core', 'layer:plugin'),
            may('layer:app', 'layer:platform', 'layer:core', 'layer:plugin', 'layer:importer'),
            may('side:server', 'side:server'),
            may('side:web', 'side:web'),
          ],
        },
      ],
    },
  },
  {
    files: ['libs/base/{basics,platform,spreadsheets}/**', 'libs/**/api/**'],
    ignores: [...tests, 'libs/base/platform/time/clock.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: 'Read the injected Clock.' },
        { selector: 'MemberExpression[object.name="Date"][property.name="now"]', message: 'Read the injected Clock.' },
      ],
    },
  },
);
