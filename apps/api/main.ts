import { setFlagsFromString } from 'node:v8';
import { program } from './program';

// On a machine with much memory, V8 lets garbage grow to four times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=40');

program.parseAsync().catch((error: Error) => {
  console.error(process.env.CHANCERY_DEBUG ? error : error.message || String(error));
  // A start that failed half-way may have left connections open.
  process.exit(1);
});
