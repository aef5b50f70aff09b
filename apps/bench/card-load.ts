import { type Figure, median } from './figure';
import { onAPhone, PAINTED } from './phone';
import type { Effort, Served } from './reads';

/** Every second member holds an authorization. */
const FIGHTER = 20;

/** From asking for the card to the frame that shows its code: on a new phone, and on one that has kept the app. */
export async function cardLoad({ kingdom, server }: Served, { rounds }: Effort): Promise<Figure[]> {
  const headers = await kingdom.signIn(FIGHTER);
  const pairs: [cold: number, warm: number][] = [];
  for (let round = 0; round < Math.min(rounds, 3); round++) {
    const measured = await onAPhone(server.url, headers, async (page, slowDown): Promise<typeof pairs> => {
      await page.addInitScript(`${PAINTED}; window.shown = painted(() => document.querySelector('img.card-code'))`);
      const load = () =>
        page.goto('/activities/card', { waitUntil: 'commit' }).then(() => page.evaluate<number>('shown'));
      await slowDown(true);
      const cold = await load();
      await page.evaluate('navigator.serviceWorker.ready.then(() => undefined)');
      return [[cold, await load()]];
    });
    if (!measured.length) return [];
    pairs.push(...measured);
  }
  return ['cold', 'warm'].map((state, side) => ({
    name: `The card on a slow phone, ${state}`,
    value: median(pairs.map((pair) => pair[side]!)) / 1000,
    unit: 's',
  }));
}
