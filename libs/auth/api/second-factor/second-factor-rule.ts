import { Actor, ALWAYS, type Holding, type Obstacle, setting } from '@chancery/platform';

export const REQUIRE_SECOND_FACTOR = setting.flag(
  'KMP.RequireSecondFactorForOfficers',
  false,
  'Warrant-backed and super-user permissions count only for members who use a second factor.',
  { security: true },
);

const MISSING: Obstacle = {
  code: 'SECOND_FACTOR_REQUIRED',
  window: ALWAYS,
  explain: () => 'The kingdom requires a second factor for this. Set one up under Account.',
};

const isGuarded = ({ permission }: Holding) => permission.is_super_user || permission.requires_warrant;

export const holdsGuardedPermission = ({ holdings, calendar }: Actor): boolean =>
  holdings.some((holding) => isGuarded(holding) && holding.grant.window.end > calendar.now.getTime());

/** They can still sign in and set one up, so the rule locks nobody out. */
export function withoutGuardedPermissions(actor: Actor): Actor {
  const holdings = actor.holdings.map((holding) =>
    isGuarded(holding) ? { ...holding, windows: [], obstacles: [...holding.obstacles, MISSING] } : holding,
  );
  return new Actor(actor, holdings, actor.calendar);
}
