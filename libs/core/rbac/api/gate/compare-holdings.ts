import {
  abilitiesOf,
  carries,
  gaps,
  type Holding,
  liveHoldings,
  merge,
  type Obstacle,
  type Power,
  type Window,
} from '@chancery/platform';

/** Which of the things that stand in a holding's way to count, in a comparison. */
export type Counting = (obstacle: Obstacle) => boolean;

export const EVERY_OBSTACLE: Counting = () => true;
/** Power as it would be if all its conditions were met. */
export const GRANT_ALONE: Counting = ({ code }) => code.startsWith('GRANT_');
/** Power as it would be once its warrant is signed. */
export const AS_IF_WARRANTED: Counting = ({ code }) => !/^WARRANT_(MISSING|PENDING|NOT_STARTED|ENDED)$/.test(code);

// No permission lists this ability, so only a super user carries it.
const EVERYTHING: Power = { name: '*', label: 'do everything', kingdomWide: false };

function powersOf({ permission }: Holding): Power[] {
  const itself = { permissionId: permission.id, label: permission.name };
  return [itself, ...(permission.is_super_user ? [EVERYTHING] : abilitiesOf(permission))];
}

export const within = (inner: Window, outer: readonly Window[]): boolean =>
  inner.end <= inner.start || merge(outer).some(({ start, end }) => start <= inner.start && inner.end <= end);

/**
 * Whether `these` let their holder do anything, at any of the branches and at any instant from now on, that `those` do
 * not. After against before is a gain, and before against after is a loss.
 */
export function exceed(
  these: readonly Holding[],
  those: readonly Holding[],
  now: Date,
  counting: Counting,
  isCompared: (branchId: number) => boolean,
): boolean {
  const windowsOf = ({ obstacles }: Holding) => gaps(obstacles.filter(counting).map(({ window }) => window));
  return liveHoldings(these, now).some((holding) => {
    const ahead = windowsOf(holding).map(({ start, end }) => ({ start: Math.max(start, now.getTime()), end }));
    const coveredBy = (others: Holding[]) => ahead.every((window) => within(window, others.flatMap(windowsOf)));
    return powersOf(holding).some((power) => {
      const others = those.filter((other) => carries(other, power));
      if (coveredBy(others.filter(({ reach }) => reach.includes(holding.reach)))) return false;
      if (holding.reach.everywhere) return true;
      return [...holding.reach.branches]
        .filter(isCompared)
        .some((branchId) => !coveredBy(others.filter(({ reach }) => reach.covers(branchId))));
    });
  });
}
