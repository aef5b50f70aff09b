import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Command } from 'commander';
import { Administrators, SetUp } from '@chancery/auth/api';
import { Heartbeat, JobRunner, Log, MAIL_FROM, Settings } from '@chancery/platform';
import { createServer } from '../application';
import { freePort } from '../postgres/embedded-postgres';
import { type DataOptions, onKingdom, portOption, untilStopped, withConfig } from './environment';
import { closeGracefully, exitSoon, hostOption, listen } from './listening';

interface ServeOptions extends DataOptions {
  port: number;
  host: string;
  jobs: boolean;
}

async function createAdministratorFromEnvironment(app: NestFastifyApplication): Promise<void> {
  const { CHANCERY_ADMIN_EMAIL: email_address, CHANCERY_ADMIN_PASSWORD: password } = process.env;
  if (!email_address && !password) return;
  if (!email_address || !password)
    throw new Error('Set both CHANCERY_ADMIN_EMAIL and CHANCERY_ADMIN_PASSWORD, or neither.');
  await app.get(Administrators).createIfAbsent({ sca_name: 'Administrator', email_address, password });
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
      await app.get(Heartbeat).start();
      await listen(app.getHttpAdapter().getInstance(), port, host);
      app.get(JobRunner).start({ runsJobs: options.jobs });
      if (config.smtpUrl && app.get(Settings).get(MAIL_FROM) === MAIL_FROM.default)
        app.get(Log).info(`Mail is sent from ${MAIL_FROM.default}, which most servers refuse; set ${MAIL_FROM.name}.`);
      console.log(`Chancery is ready at ${localUrl}${config.demo ? ', with the sample kingdom' : ''}`);
      if (link) console.log(`Make the first administrator with this one-time link:\n${link}`);
      await stopped;
    } finally {
      await closeGracefully(app, app.getHttpServer());
    }
  });
  exitSoon();
}

export const serveCommand = onKingdom(new Command('serve'))
  .description('migrate, then serve the API and the web app')
  .addOption(portOption())
  .addOption(hostOption())
  .option('--no-jobs', 'leave mail and other jobs to `chancery worker`')
  .action(serve);
