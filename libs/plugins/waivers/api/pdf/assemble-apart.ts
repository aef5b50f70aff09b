import { Worker } from 'node:worker_threads';
import { assemble, type Assembled, type Assembly } from './assemble';

const MOST_SECONDS = 45;
const MOST_MEGABYTES = 600;

// The server is one bundled file, so the thread is given its code as text, and finds its packages from that file.
const SOURCE = `const { parentPort, workerData } = require('node:worker_threads');
  // The parser warns of what it meets, in words that may quote the file.
  console.warn = console.log = () => undefined;
  const pdf = require('node:module').createRequire(workerData.from)('@cantoo/pdf-lib');
  const say = (message) => parentPort.postMessage(message);
  (${assemble.toString()})(pdf, require('node:fs'), workerData.assembly, say).then(say);`;

/** `part` is the last one that was begun. */
export type Outcome = (Assembled | { fault: 'too much work' }) & { part: number };

/** Parsing a PDF cannot be interrupted, so it has a thread of its own, which is ended if it takes too much. */
export async function assembleApart(assembly: Assembly): Promise<Outcome> {
  const worker = new Worker(SOURCE, { eval: true, workerData: { assembly, from: __filename } });
  const [started, memory] = [performance.now(), process.memoryUsage.rss()];
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      let part = 0;
      // A thread's own limits do not count buffers, which is where a compressed stream unfolds.
      watch = setInterval(() => {
        const late = performance.now() - started > MOST_SECONDS * 1000;
        if (late || process.memoryUsage.rss() - memory > MOST_MEGABYTES * 2 ** 20)
          resolve({ fault: 'too much work', part });
      }, 50);
      worker.on('message', (said: number | Assembled) =>
        typeof said === 'number' ? (part = said) : resolve({ ...said, part }),
      );
      worker.on('error', reject);
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}
