import { build, runTool } from './workspace.mjs';

build();
runTool('jest', process.argv.slice(2));
