import { DomainError } from '@chancery/basics';

const NETWORK = /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;
/** Broken connections, too many of them, a server that is stopping or starting, and a standby that takes no writes. */
const POSTGRES = /^(0800\d|53300|57P0[1-3]|25006)$/;
/** What `pg` and TypeORM raise without a code. */
const DRIVER =
  /^(Connection terminated|timeout exceeded when trying|Query read timeout|Client (has encountered|was closed)|Query runner already released)/;
const STATEMENT_TIMEOUT = '57014';

export function isDatabaseDown(error: unknown): boolean {
  if (!(error instanceof Object) || error instanceof DomainError) return false;
  const { code = '', message = '' } = error as NodeJS.ErrnoException;
  return NETWORK.test(code) || POSTGRES.test(code) || DRIVER.test(message);
}

export const isStatementTimeout = (error: unknown): boolean => (error as { code?: string })?.code === STATEMENT_TIMEOUT;

/** A job throws this when what it needs is down. It then waits, with all of its kind, and uses up no attempt. */
export class ServiceDown extends Error {}

/** A job throws this when it alone is told to come back later. For five days that uses up no attempt. */
export class NotYet extends Error {}

/** A job throws this when trying again cannot help. It fails at once. */
export class PermanentFailure extends Error {}
