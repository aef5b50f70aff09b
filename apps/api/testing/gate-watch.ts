import { AsyncLocalStorage } from 'node:async_hooks';
import { type Database, PowerWrites } from '@chancery/platform';

/** The routes that act as the system, and so as a super user: a secret link or the host's token is their authority. */
const AS_SYSTEM = [
  /^\/api\/v1\/auth\/(setup|verify-email|reset-password|confirm-email|consent)$/,
  // It hashes an imported password anew.
  /^\/api\/v1\/auth\/login$/,
  // Only a super user may call it.
  /^\/api\/v1\/imports\/kmp\b/,
];

const calls = new AsyncLocalStorage<string[]>();

/** Notes each write of power that a request makes outside a command, or in one that the gate does not judge. */
export function watchForUngatedWrites(db: Database) {
  db.onCommit(({ actor, powerWrites }) => {
    if (actor.kind === 'system') calls.getStore()?.push(...powerWrites.tables);
  });
  const query = db.pool.query.bind(db.pool);
  db.pool.query = (async (statement, ...rest) => {
    const during = calls.getStore();
    if (!during || !/\b(INSERT|UPDATE|DELETE)\b/.test(statement.text ?? statement)) return query(statement, ...rest);
    const writes = new PowerWrites();
    const client = (await db.pool.connect()).on('notice', writes.hear);
    try {
      return await client.query(statement, ...rest);
    } finally {
      client.off('notice', writes.hear).release();
      during.push(...writes.tables);
    }
  }) as any;
}

/** Fails the test whose request changed power without passing the gate as its caller. */
export async function throughGate<T>(method: string, url: string, call: () => Promise<T>): Promise<T> {
  const tables: string[] = [];
  const answer = await calls.run(tables, call);
  if (tables.length && !AS_SYSTEM.some((route) => route.test(url.split('?')[0]!)))
    throw new Error(`${method} ${url} wrote to ${tables.join(', ')} past the gate. Write in db.command(actor, …).`);
  return answer;
}
