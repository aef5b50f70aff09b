// Keeps this checkout's contract, a backup and a printed card, for every later release to be tested against.
import { build, run } from './workspace.mjs';

run(process.execPath, ['tools/generate.mjs', '--check']);
build();
run(process.execPath, ['apps/api/bundle.mjs', 'apps/api/testing/releases/pin.ts', '.cache/pin']);
run(process.execPath, ['.cache/pin/main.js']);
