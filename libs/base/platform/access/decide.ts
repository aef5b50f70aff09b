import { type Reason } from '@chancery/basics';
import type { Calendar } from '../time/calendar';
import { contains, merge } from '../time/window';
import { applies, carries, type Holding, inForce, type Place, type Power } from './holding';

export interface Decision {
  allowed: boolean;
  /** When an allowed power stops, counting holdings that follow on without a gap. Null if refused or endless. */
  until: Date | null;
  reasons: Reason[];
}

/** May the holder do this, here, at `at`; why, and until when. */
export function decide(
  holdings: readonly Holding[],
  power: Power,
  place: Place,
  calendar: Calendar,
  at = calendar.now,
) {
  const time = at.getTime();
  const carrying = holdings.filter((holding) => carries(holding, power));
  const here = carrying.filter((holding) => applies(holding, power, place));
  const span = merge(here.flatMap((holding) => holding.windows)).find((window) => contains(window, time));
  const reasons = span ? whyAllowed(here, time, span.end, calendar) : whyRefused(carrying, here, power, time, calendar);
  const until = span && span.end < Infinity ? new Date(span.end) : null;
  const distinct = new Map(reasons.map((reason) => [reason.message, reason]));
  return { allowed: Boolean(span), until, reasons: [...distinct.values()] } satisfies Decision;
}

/** What stands in a holding's way. Outside the grant's own window, the other conditions are beside the point. */
export function obstaclesAt(holding: Holding, time: number, calendar: Calendar): Reason[] {
  const standing = holding.obstacles.filter((obstacle) => contains(obstacle.window, time));
  const ofGrant = standing.filter(({ code }) => code.startsWith('GRANT_'));
  return (ofGrant.length ? ofGrant : standing).map(({ code, explain }) => ({ code, message: explain(calendar) }));
}

function whyAllowed(here: Holding[], time: number, end: number, calendar: Calendar): Reason[] {
  const granted = here
    .filter((holding) => inForce(holding, time))
    .map(({ grant, permission, reachLabel }) => ({
      code: 'GRANTED',
      message: `The role ${grant.title} gives the permission ${permission.name}, which covers ${reachLabel}.`,
    }));
  const ending = here
    .filter((holding) => end < Infinity && inForce(holding, end - 1))
    .flatMap((holding) => obstaclesAt(holding, end, calendar))
    .map(({ message }) => ({ code: 'ENDS', message }));
  return [...granted, ...ending];
}

function whyRefused(carrying: Holding[], here: Holding[], power: Power, time: number, calendar: Calendar): Reason[] {
  if (!carrying.length) {
    return [{ code: 'NO_GRANT', message: `No role held gives the power to ${power.label}. An officer can grant one.` }];
  }
  // Grants long past explain nothing while a newer one is in play.
  const relevant = (holdings: Holding[]) => {
    const live = holdings.filter(({ grant }) => grant.window.end > time);
    return live.length ? live : holdings.toSorted((a, b) => b.grant.window.end - a.grant.window.end).slice(0, 1);
  };
  if (here.length) return relevant(here).flatMap((holding) => obstaclesAt(holding, time, calendar));
  const needed =
    'kingdomWide' in power && power.kingdomWide ? 'This needs a Global permission' : 'This is out of reach';
  return relevant(carrying).map(({ grant, reachLabel }) => ({
    code: 'OUT_OF_REACH',
    message: `${needed}: the role ${grant.title} covers ${reachLabel}.`,
  }));
}
