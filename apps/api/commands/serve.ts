import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Command, Option } from 'commander';
import { Administrators, SetUp } from '@chancery/auth/api';
import { JobRunner } from '@chancery/platform';
import { createServer } from '../application';
import { freePort } from '../postgres/embedded-postgres';
import { type DataOptions, onKingdom, portOption, untilStopped, withConfig } from './environment';

interface ServeOptions extends DataOptions {
  port: number;
  host: string;
}

async function createAdministratorFromEnvironment(app: NestFastifyApplication): Promise<void> {
  const { CHANCERY_ADMIN_EMAIL: email_address, CHANCERY_ADMIN_PASSWORD: password } = process.env;
  if (!email_address && !password) return;
  if (!email_address || !password)
    throw new Error('Set both CHANCERY_ADMIN_EMAIL and CHANCERY_ADMIN_PASSWORD, or neither.');
  await app.get(Administrators).createIfAbsent({ sca_name: 'Administrator', email_address, password });
}

async function listen(app: NestFastifyApplication, port: number, host: string): Promise<void> {
  try {
    await app.listen(port, host);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${port} on ${host} is already in use; choose another with --port.`, { cause: error });
  }
}

async function serve(options: ServeOptions): Promise<void> {
  const stopped = untilStopped();
  const { host } = options;
  const port = options.port || (await freePort());
  const shownHost = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  const localUrl = `http://${shownHost}:${port}`;
  await withConfig(options, localUrl, async (config) => {
    const app = await createServer(config);
    try {
      if (config.demo) await app.get(SetUp).prepareDemo();
      await createAdministratorFromEnvironment(app);
      const link = await app.get(SetUp).link();
      await listen(app, port, host);
      app.get(JobRunner).start();
      console.log(`Chancery is ready at ${localUrl}${config.demo ? ', with the sample kingdom' : ''}`);
      if (link) console.log(`Make the first administrator with this one-time link:\n${link}`);
      await stopped;
    } finally {
      await app.close();
    }
  });
}

export const serveCommand = onKingdom(new Command('serve'))
  .description('migrate, then serve the API and the web app')
  .addOption(portOption())
  .addOption(new Option('--host <address>', 'the address to listen on').env('HOST').default('127.0.0.1'))
  .action(serve);
