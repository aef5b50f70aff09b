// Finds files that import each other, and folders of the platform that do. Types count. Nx's rule covers libraries.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, sep } from 'node:path';
import { root } from './workspace.mjs';

const ts = createRequire(import.meta.url)('typescript');
const PLATFORM = /^libs\/base\/platform\/[^/]+/;

/** Each source file with one that it imports by a relative path. */
function importsUnder(folder) {
  const files = new Set(
    ['apps', 'libs']
      .flatMap((top) => readdirSync(join(folder, top), { recursive: true }).map((file) => join(top, file)))
      .map((file) => file.replaceAll(sep, '/'))
      .filter((file) => /\.tsx?$/.test(file) && !/\/(test|testing|e2e)\//.test(file)),
  );
  return [...files].flatMap((file) =>
    ts
      .preProcessFile(readFileSync(join(folder, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .flatMap(({ fileName }) => ['.ts', '.tsx', '/index.ts'].map((end) => posix.join(dirname(file), fileName) + end))
      .filter((imported) => files.has(imported))
      .map((imported) => [file, imported]),
  );
}

function circlesIn(edges) {
  const next = new Map();
  for (const [from, to] of edges) if (from !== to) next.set(from, (next.get(from) ?? new Set()).add(to));
  const [circles, seen] = [[], new Set()];
  function visit(node, path) {
    if (path.includes(node)) circles.push([...path.slice(path.indexOf(node)), node]);
    if (seen.has(node)) return;
    seen.add(node);
    for (const to of next.get(node) ?? []) visit(to, [...path, node]);
  }
  for (const node of next.keys()) visit(node, []);
  return circles;
}

const files = importsUnder(process.argv[2] ?? root);
const folders = files.map((edge) => edge.map((file) => file.match(PLATFORM)?.[0])).filter(([a, b]) => a && b);
const circles = [...circlesIn(files), ...circlesIn(folders)];
for (const circle of circles) console.error(`These import each other: ${circle.join(' → ')}`);
if (circles.length) {
  console.error('Move what they share to a place below them all.');
  process.exitCode = 1;
}
