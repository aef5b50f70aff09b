import { build, runTool } from './workspace.mjs';

const [length, ...given] = process.argv.slice(2);
process.env.TEST_LENGTH = length;
// Only a whole run can tell that an operation succeeded in no test.
if (length === 'quick' && !given.length) process.env.TEST_WHOLE = 'yes';
build();
runTool('jest', given);
