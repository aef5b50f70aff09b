import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { serveBaseline } from './baseline';
import { serveDocuments } from './document-server';
import { describe, type Figure, isMet } from './figure';
import { FULL, type Part, PARTS, QUICK, run } from './run';

interface Options {
  quick?: boolean;
  json?: boolean;
  only?: Part[];
  keep?: string;
}

async function bench({ quick, json, only, keep }: Options): Promise<void> {
  const size = quick ? QUICK : FULL;
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  const say = json ? console.error : console.log;
  say(`${size.members} members, on ${machine}`);
  const folder = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), 'chancery-bench-'));
  const all: Figure[] = [];
  try {
    await run(folder, size, only ?? PARTS, (figures) => {
      all.push(...figures);
      for (const figure of only ? figures : figures.slice(0, 10)) say(describe(figure));
    });
  } finally {
    if (!keep) rmSync(folder, { recursive: true, force: true });
  }
  const figures = all.map((figure) => ({ ...figure, met: isMet(figure) }));
  if (json) console.log(JSON.stringify({ members: size.members, machine, figures }, null, 1));
}

const program = new Command('bench')
  .description('measure Chancery on generated kingdoms, against what PostgreSQL allows')
  .option('--quick', 'small and short: shows that the benchmark works, and measures nothing worth quoting')
  .option('--json', 'print the figures as JSON')
  .option('--keep <directory>', 'keep the kingdoms there, and use them again')
  .addOption(new Option('--only <parts...>', 'run some parts, and print all their lines').choices(PARTS))
  .action(bench);
program.command('baseline', { hidden: true }).action(serveBaseline);
program.command('documents <data-dir>', { hidden: true }).action(serveDocuments);

program.parseAsync().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
