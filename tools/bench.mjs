import { build, run } from './workspace.mjs';

build();
run(process.execPath, ['apps/api/bundle.mjs', 'apps/bench/main.ts', '.cache/bench'], { aside: true });
run(process.execPath, ['.cache/bench/main.js', ...process.argv.slice(2)]);
