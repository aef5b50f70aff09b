// The server restarts on each change, and Vite reloads the web app in front of it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { bundle, install, root } from './workspace.mjs';

install();
const { compiler } = await import('../apps/api/bundle.mjs');
const { createServer } = await import('vite');
const args = process.argv.length > 2 ? process.argv.slice(2) : ['--demo'];
let server;
let restarting = Promise.resolve();

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode) return;
  server.kill();
  await once(server, 'exit');
}

const watcher = compiler().watch({}, (error, stats) => {
  if (error || stats.hasErrors()) return console.error(error ?? stats.toString('errors-only'));
  restarting = restarting.then(stopServer).then(() => {
    server = spawn(process.execPath, [bundle, 'serve', ...args], { stdio: 'inherit' });
  });
});
const vite = await createServer({ configFile: join(root, 'apps/web/vite.config.mjs') });
await vite.listen();
vite.printUrls();

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => watcher.close(() => void restarting.then(stopServer).then(() => process.exit())));
}
