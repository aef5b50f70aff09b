import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { Clock, sql } from '@chancery/platform';
import { type Figure, median, rounded } from './figure';
import { ADMINISTRATOR } from './generate';
import type { Headers, Kingdom } from './kingdom';
import { onAPhone, PAINTED } from './phone';
import { type Effort, SEARCHES, type Served } from './reads';
import { statementsOf } from './statements';

async function packBytes(url: string, headers: Headers): Promise<number> {
  const [answer] = (await once(
    request(url, { method: 'POST', headers: { ...headers, 'accept-encoding': 'gzip' } }).end(),
    'response',
  )) as [IncomingMessage];
  if (answer.statusCode !== 201) throw new Error(`A pack was refused with ${answer.statusCode}.`);
  return (await buffer(answer)).length;
}

async function batchStatements(kingdom: Kingdom, headers: Headers, path: string, size: number): Promise<number> {
  const pack_id = (await kingdom.call(headers, 'POST', `${path}/field-packs`)).data.id;
  const at = kingdom.app.get(Clock).now();
  const records = Array.from({ length: size }, (_, index) => ({
    key: randomUUID(),
    kind: 'sign_in',
    at,
    member_id: index + 1,
  }));
  return (await statementsOf(() => kingdom.call(headers, 'POST', `${path}/field-records`, { pack_id, records })))
    .length;
}

/** From the key or the press to the frame that shows its result, on the page's own clock. */
const ONE_PERSON = (text: string) => `(async () => {
  const input = document.querySelector('input[type=search]');
  const choice = () => document.querySelector('[aria-label="Those who match"] button');
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, ${JSON.stringify(text)});
  const typed = performance.now();
  input.dispatchEvent(new Event('input', { bubbles: true }));
  const search = (await painted(choice)) - typed;
  const name = choice().firstChild.textContent;
  const pressed = performance.now();
  choice().click();
  return [search, (await painted(() => document.querySelector('.verdict-name')?.textContent === name)) - pressed];
})()`;

/** The device is offline, and knows of 1,000 sign-ins already. */
export async function field({ kingdom, server }: Served, { rounds }: Effort): Promise<Figure[]> {
  const headers = await kingdom.signIn(ADMINISTRATOR);
  await kingdom.db.rows(sql`TRUNCATE field_records, field_packs`);
  const [id] = await kingdom.db.column<string>(
    sql`SELECT public_id FROM gatherings WHERE last_day >= current_date ORDER BY id LIMIT 1`,
  );
  const path = `/gatherings/${id}`;
  const bytes = await packBytes(`${server.url}/api/v1${path}/field-packs`, headers);
  await batchStatements(kingdom, headers, path, 10);
  const [few, many] = [
    await batchStatements(kingdom, headers, path, 10),
    await batchStatements(kingdom, headers, path, 1000),
  ];

  const timed = await onAPhone(server.url, headers, async (page, slowDown): Promise<Figure[]> => {
    await page.addInitScript(
      `${PAINTED}; window.started = painted(() => document.querySelector('input[type=search]'))`,
    );
    await page.goto(path);
    await page.getByRole('button', { name: 'Take this gathering offline' }).click();
    await page.getByText('This device is ready').waitFor();
    await page.context().setOffline(true);
    await slowDown();
    const [starts, times]: [number[], number[][]] = [[], []];
    for (let round = 0; round < rounds; round++) {
      await page.goto(`/field/${id}`);
      starts.push(await page.evaluate<number>('started'));
      for (const word of SEARCHES.slice(0, 4))
        times.push(await page.evaluate<number[]>(ONE_PERSON(`${'aeiou'[round % 5]} ${word.slice(0, 4)}`)));
    }
    return ['A name search', 'A verdict'].map((what, index) => {
      const [time, start] = [median(times.map((pair) => pair[index]!)), median(starts)];
      return {
        name: `${what}, against the app’s start`,
        value: (100 * time) / start,
        unit: '%',
        most: 10,
        detail: `${rounded(time)} ms against ${rounded(start)}`,
      };
    });
  });
  return [
    {
      name: `A pack of ${kingdom.members} members`,
      value: bytes / 1000,
      unit: 'kB',
      most: 1000,
      detail: 'on the wire',
    },
    { name: 'A batch of 1,000 sign-ins', value: many, unit: 'statements', most: few, detail: 'against a batch of 10' },
    ...timed,
  ];
}
