import { ok } from 'node:assert';
import { type Figure, median, rounded } from './figure';
import { ADMINISTRATOR, OFFICER } from './generate';
import { requestsPerSecond } from './load';
import { type Effort, NARROW_SEARCHES, type Served } from './reads';

/** The same searches before and straight after a spreadsheet makes the kingdom ten times as large. */
export async function afterImport({ kingdom, server }: Served, { seconds }: Effort): Promise<Figure[]> {
  const officer = await kingdom.signIn(OFFICER);
  async function searchTime(rounds: number) {
    const times: number[] = [];
    while (times.length < rounds)
      times.push(1000 / (await requestsPerSecond(server.url, NARROW_SEARCHES, officer, seconds / 4, 1)));
    return median(times);
  }
  await searchTime(8);
  const before = await searchTime(5);

  const rows = Array.from({ length: 9 * kingdom.members }, (_, index) => {
    const n = kingdom.members + index + 1;
    return `Newcomer ${n.toString(36)},member${n}@example.org,Branch ${10 + (n % 190)}`;
  });
  const body = new FormData();
  body.append('file', new Blob([['SCA Name,Email,Branch', ...rows].join('\n')]), 'members.csv');
  const answer = await fetch(`${server.url}/api/v1/imports/members`, {
    method: 'POST',
    headers: await kingdom.signIn(ADMINISTRATOR),
    body,
  });
  ok(answer.ok, await answer.text());

  const after = await searchTime(5);
  const detail = `${rounded(after)} ms at ${10 * kingdom.members}, against ${rounded(before)} at ${kingdom.members}`;
  return [{ name: 'A narrow search, just after an import', value: after / before, unit: 'times', most: 2, detail }];
}
