import { chmodSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rspack } from '@rspack/core';

const root = fileURLToPath(new URL('../..', import.meta.url));
const isOurs = (request) => request.startsWith('.') || request.startsWith('@chancery/') || isAbsolute(request);

/** One unminified bundle with its packages external: Nest and TypeORM read class names. */
export const compiler = (entry = 'apps/api/main.ts', folder = 'dist/api') =>
  rspack({
    mode: 'none',
    target: 'node20',
    context: root,
    devtool: false,
    entry: join(root, entry),
    output: { path: join(root, folder), filename: 'main.js' },
    node: { __dirname: false },
    resolve: { extensions: ['.ts', '.js'], tsConfig: join(root, 'tsconfig.base.json') },
    externals: [({ request }, done) => (isOurs(request) ? done() : done(undefined, `commonjs ${request}`))],
    plugins: [new rspack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true })],
    module: {
      rules: [
        {
          test: /\.ts$/,
          loader: 'builtin:swc-loader',
          options: {
            jsc: {
              target: 'es2022',
              keepClassNames: true,
              parser: { syntax: 'typescript', decorators: true },
              transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
            },
          },
        },
      ],
    },
  });

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [entry, folder = 'dist/api'] = process.argv.slice(2);
  compiler(entry, folder).run((error, stats) => {
    if (error || stats.hasErrors() || stats.hasWarnings()) {
      console.error(error ?? stats.toString('errors-warnings'));
      process.exit(1);
    }
    chmodSync(join(root, folder, 'main.js'), 0o755);
  });
}
