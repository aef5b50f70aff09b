import { build, runTool } from './workspace.mjs';

const [length, ...given] = process.argv.slice(2);
process.env.TEST_LENGTH = length;
build();
runTool('jest', given);
