import { type Config, LOG_LEVELS } from '@chancery/platform';

const LEAST_TOKEN_LENGTH = 16;

function wholeNumber(variable: string, usual: number, least: number, most: number): number {
  const text = process.env[variable];
  if (!text) return usual;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`${variable} must be a whole number from ${least} to ${most}.`);
}

/** The variables that a small kingdom never sets. */
export function readTuning(): Pick<Config, 'logLevel' | 'metricsToken' | 'poolSize' | 'statementSeconds'> {
  const logLevel = LOG_LEVELS.find((level) => level === (process.env.CHANCERY_LOG || 'info'));
  if (!logLevel) throw new Error(`CHANCERY_LOG must be one of ${LOG_LEVELS.join(', ')}.`);
  const metricsToken = process.env.CHANCERY_METRICS_TOKEN || undefined;
  if (metricsToken && metricsToken.length < LEAST_TOKEN_LENGTH)
    throw new Error(`CHANCERY_METRICS_TOKEN must have at least ${LEAST_TOKEN_LENGTH} characters.`);
  return {
    logLevel,
    metricsToken,
    poolSize: wholeNumber('CHANCERY_POOL_SIZE', 10, 5, 200),
    statementSeconds: wholeNumber('CHANCERY_STATEMENT_SECONDS', 60, 0, 86_400),
  };
}
