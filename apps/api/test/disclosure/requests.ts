import { inflateRawSync } from 'node:zlib';
import { Dice, GRIDS, Registry } from '@chancery/platform';
import type { Answer, Caller, TestKingdom } from '@chancery/testing';
import { type Operation, OPERATIONS, plausible } from '../../testing/awkward-requests';
import type { PlantedKingdom } from './planted-kingdom';

export type Seen = [request: string, text: string];
type Request = { method: string; url: string; body?: object };

/** Grids are driven column by column. Signing in and out would change who is asking. */
const DRIVEN = OPERATIONS.filter(
  ({ method, path, takesFile }) =>
    !takesFile && !path.includes('/grids/') && (method === 'GET' || !path.includes('/auth/')),
);

/** For each operation of the spec, a request about each subject and for each record that its path can name. */
export async function requestsFor(
  kingdom: TestKingdom,
  { subjects, branches, gathering, waiver, readers, aimedAt }: PlantedKingdom,
) {
  const dice = new Dice(Number(process.env.CHANCERY_TEST_SEED ?? 7));
  const lists = new Map<string, unknown[]>();
  for (const { path } of DRIVEN.filter(({ method, path }) => method === 'GET' && !path.includes('{'))) {
    const { data } = await (path.endsWith('/approvals') ? readers.marshal : kingdom.admin).call('GET', `/${path}`);
    if (Array.isArray(data))
      lists.set(
        path,
        data.map(({ id, key, name }) => id ?? key ?? name),
      );
  }
  function idsFor({ path }: Operation): unknown[] {
    if (/\/gatherings\/.*\{id\}/.test(path)) return [gathering.id];
    if (/waivers\/uploads/.test(path)) return [waiver.id];
    if (/profile/.test(path)) return subjects.map(({ public_id }) => public_id);
    if (/\/(members|notes|cards)\/.*\{/.test(path)) return subjects.map(({ id }) => id);
    if (/\/branches\/\{/.test(path)) return branches.map(({ id }) => id);
    const listed = lists.get(path.split('/{')[0]) ?? [];
    // Catalogues are long, and hold nobody's affairs.
    return /roster|warrants|authorizations|approvals|recommendations|bestowals/.test(path)
      ? listed
      : [dice.pick([1, ...listed])];
  }
  function request({ method, path, parameters, body }: Operation, id: unknown, known: object): Request {
    const filled = (fields: [name: string, schema: any, required: boolean][]) =>
      Object.fromEntries(
        fields
          .filter(([name, , required]) => required || name in known)
          .map(([name, schema]) => [name, known[name] ?? plausible(name, schema, { ...known }, dice)]),
      );
    const query = filled(
      parameters.filter((one) => one.in === 'query').map((one) => [one.name, one.schema, one.required]),
    );
    const address = path.replace('{type}', 'member').replace(/\{\w+\}/g, encodeURIComponent(String(id)));
    return {
      method,
      url: `/${address}?${new URLSearchParams(query)}`,
      body:
        body &&
        filled(
          Object.entries(body.properties ?? {}).map(([name, schema]) => [name, schema, body.required?.includes(name)]),
        ),
    };
  }
  return DRIVEN.map((operation) => {
    const all = operation.path.includes('{')
      ? idsFor(operation).map((id) => request(operation, id, {}))
      : [{}, ...subjects.map(aimedAt)].map((known) => request(operation, 0, known));
    return { operation, requests: [...new Map(all.map((one) => [JSON.stringify(one), one])).values()] };
  });
}

/** Each command runs to its end, gate and all, and is then taken back. So every reader meets the same kingdom. */
export async function withoutStoring<T>({ db }: TestKingdom, work: () => Promise<T>): Promise<T> {
  const command = db.command.bind(db);
  db.command = (actor, deed, options) => command(actor, deed, { ...options, dryRun: true });
  return work().finally(() => (db.command = command));
}

export async function operationsSeenBy(api: Caller, operations: Awaited<ReturnType<typeof requestsFor>>) {
  const seen: Seen[] = [];
  for (const { operation, requests } of operations) {
    for (const { method, url, body } of requests) {
      const { status, text, error } = await api.call(method, url, body);
      seen.push([`${method} ${url} ${JSON.stringify(body) ?? ''}`, text]);
      // The route's guard has refused before any record was read, and would refuse the rest alike.
      const guarded = Array.isArray(operation.access) && error?.details?.reasons?.[0]?.code === 'NO_GRANT';
      if (status === 401 || guarded) break;
    }
  }
  return seen;
}

export async function importsSeenBy(api: Caller, { subjects, branches }: PlantedKingdom): Promise<Seen[]> {
  const files = {
    members: ['Email,SCA Name,Branch', ...subjects.map((one) => `${one.email_address},A guess,${branches[0].name}`)],
    'membership-expirations': ['Member Number,Expiration Date', ...subjects.map(({ id }) => `${1000 + id},2030-01-01`)],
  };
  const seen: Seen[] = [];
  for (const [kind, lines] of Object.entries(files)) {
    const { text } = await api.upload(`/imports/${kind}?dry_run=true`, 'guesses.csv', lines.join('\n'));
    // A preview repeats the file's own cells.
    seen.push([`a preview of ${kind}`, subjects.reduce((rest, one) => rest.replaceAll(one.email_address, ''), text)]);
  }
  return seen;
}

/** The parts of a workbook, each deflated behind a local file header. */
function unzipped({ bytes }: Answer): string {
  return [...bytes.toString('latin1').matchAll(/PK\x03\x04/g)] // eslint-disable-line no-control-regex
    .map(({ index }) => index + 30 + bytes.readUInt16LE(index + 26) + bytes.readUInt16LE(index + 28))
    .map((start) =>
      inflateRawSync(bytes.subarray(start))
        .toString()
        .replace(/<[^>]*>/g, ' '),
    )
    .join();
}

/** The grids that open for this reader, each with its columns and a query for them all. */
export async function gridsOf(kingdom: TestKingdom, api: Caller) {
  const grids = [];
  for (const { key } of kingdom.app.get(Registry).active(GRIDS)) {
    const grid = (await api.call('GET', `/grids/${key}?limit=1`)).meta?.grid;
    if (grid)
      grids.push({
        ...grid,
        path: `/grids/${key}`,
        all: `view=all&limit=200&columns=${grid.columns.map(({ key }) => key)}`,
      });
  }
  return grids;
}

export async function gridsSeenBy(kingdom: TestKingdom, api: Caller) {
  const seen: Seen[] = [];
  const read = async (path: string, textOf = ({ text }: Answer) => text) => {
    const answer = await api.call('GET', path);
    seen.push([path, textOf(answer)]);
    return answer.data;
  };
  for (const { path, all, columns, features } of await gridsOf(kingdom, api)) {
    const rows = await read(`${path}?${all}`);
    if (features.export) {
      await read(`${path}/export.csv?${all}`);
      await read(`${path}/export.xlsx?${all}`, unzipped);
    }
    for (const { key, type, has_options, has_sub_row } of columns) {
      // A badge's options are a fixed list of words.
      if (has_options && type !== 'badge') await read(`${path}/options/${key}`);
      const opened = has_sub_row
        ? rows.filter(({ entity_type = 'members' }) => /members|warrant|notes|awards/.test(entity_type))
        : [];
      for (const { id } of opened) await read(`${path}/rows/${id}/${key}`);
    }
  }
  return seen;
}
