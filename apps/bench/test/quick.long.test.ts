import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

// Times are not judged here. The run itself fails if the baseline's rows or casbin's answers differ from Chancery's.
test('the quick benchmark runs every part, and meets the targets that do not depend on the machine', async () => {
  const script = join(__dirname, '../../../tools/bench.mjs');
  const { stdout } = await promisify(execFile)(process.execPath, [script, '--quick', '--json']);
  const { figures } = JSON.parse(stdout);
  expect(figures.filter(({ value }: any) => !Number.isFinite(value))).toEqual([]);
  const steady = figures.filter(({ unit }: any) => ['statements', 'errors', 'kB'].includes(unit));
  expect(steady).toMatchObject(Array(7).fill({ met: true }));
}, 300_000);
