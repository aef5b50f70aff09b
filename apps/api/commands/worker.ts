import { Command, Option } from 'commander';
import Fastify from 'fastify';
import { Heartbeat, JobRunner } from '@chancery/platform';
import { createContext } from '../application';
import { serveMonitoring } from '../monitoring/serve-monitoring';
import { type DataOptions, onKingdom, portOption, untilStopped, withConfig } from './environment';
import { exitSoon, hostOption, listen } from './listening';

interface WorkerOptions extends DataOptions {
  port?: number;
  host: string;
}

async function work(options: WorkerOptions): Promise<void> {
  const stopped = untilStopped();
  await withConfig(options, `http://127.0.0.1:${process.env.PORT ?? 3000}`, async (config) => {
    const app = await createContext(config);
    const monitoring = Fastify({ forceCloseConnections: true });
    try {
      if (options.port !== undefined) {
        await serveMonitoring(monitoring, app);
        await listen(monitoring, options.port, options.host);
      }
      await app.get(Heartbeat).start();
      app.get(JobRunner).start();
      const at = options.port === undefined ? '' : ` at ${monitoring.listeningOrigin}`;
      console.log(`The worker is ready${at}, and takes jobs from ${config.redisUrl ? 'Redis' : 'the database'}.`);
      await stopped;
    } finally {
      await monitoring.close();
      await app.close();
    }
  });
  exitSoon();
}

export const workerCommand = onKingdom(new Command('worker'))
  .description('send mail and run other jobs, apart from the web servers')
  .addOption(new Option('--port <number>', 'serve /health and /metrics on this port').argParser(portOption().parseArg!))
  .addOption(hostOption())
  .action(work);
