// The one definition of access: each permission of each grant, with its reach and everything that stands in its way.
import type { BranchTree } from '@chancery/branches/api';
import {
  ALWAYS,
  before,
  type Calendar,
  type Dated,
  from,
  gaps,
  type Holding,
  type Obstacle,
  Reach,
  windowOf,
} from '@chancery/platform';
import type { Catalogue } from '../catalogue';
import { grantTitle } from '../grants/grant';
import { hasConditions, type Permission } from '../permissions/permission';

export interface AnyGrant extends Dated {
  id: number;
  role_id: number;
  branch_id: number | null;
}

/** What a permission's conditions ask of the holder, through this grant. */
export type Conditions<G> = (permission: Permission, grant: G, title: string) => Obstacle[];

const held = new WeakMap<Permission, Holding['permission']>();

/** Thousands of cached holdings share one set of abilities. */
function heldAs(permission: Permission): Holding['permission'] {
  const { id, name, abilities, is_super_user, requires_warrant } = permission;
  if (!held.has(permission))
    held.set(permission, { id, name, abilities: new Set(abilities), is_super_user, requires_warrant });
  return held.get(permission)!;
}

export function buildHoldings<G extends AnyGrant>(
  grants: G[],
  catalogue: Catalogue,
  tree: BranchTree,
  conditions: Conditions<G>,
): Holding[] {
  return grants.flatMap((grant) =>
    catalogue.permissionsOf(grant.role_id).map((permission) => {
      const title = grantTitle(catalogue.roles.get(grant.role_id)!.name, tree.get(grant.branch_id)?.name);
      const obstacles = [...grantObstacles(grant, title), ...conditions(permission, grant, title)];
      return {
        permission: heldAs(permission),
        grant: { id: grant.id, role_id: grant.role_id, window: windowOf(grant), title },
        ...reachOf(permission, grant, tree),
        obstacles,
        windows: gaps(obstacles.map(({ window }) => window)),
      };
    }),
  );
}

/** For an actor that is not a person, and so meets no personal condition. */
export const impersonal: Conditions<AnyGrant> = (permission) => {
  const explain = () => `The permission ${permission.name} has conditions that only a person can meet.`;
  return hasConditions(permission) ? [{ code: 'NOT_A_PERSON', window: ALWAYS, explain }] : [];
};

function reachOf(
  { scoping_rule }: Permission,
  grant: AnyGrant,
  tree: BranchTree,
): Pick<Holding, 'reach' | 'reachLabel'> {
  const branch = tree.get(grant.branch_id);
  if (scoping_rule === 'Global') return { reach: Reach.EVERYWHERE, reachLabel: 'the whole kingdom' };
  if (!branch) return { reach: Reach.NOWHERE, reachLabel: 'nothing, because it was granted at no branch' };
  if (scoping_rule === 'Branch Only') return { reach: Reach.of([branch.id]), reachLabel: `only ${branch.name}` };
  return { reach: Reach.of(tree.subtree(branch.id)), reachLabel: `${branch.name} and its branches` };
}

function grantObstacles({ start_on, expires_on }: Dated, title: string): Obstacle[] {
  if (expires_on && expires_on <= start_on) {
    return [{ code: 'GRANT_ENDED', window: ALWAYS, explain: () => `The role ${title} was ended before it began.` }];
  }
  const starts = (calendar: Calendar) =>
    `The role ${title} ${start_on > calendar.now ? 'starts' : 'started'} on ${calendar.formatStart(start_on)}.`;
  const ends = (calendar: Calendar) =>
    `The role ${title} ${expires_on! > calendar.now ? 'ends' : 'ended'} on ${calendar.formatEnd(expires_on!)}.`;
  return [
    { code: 'GRANT_NOT_STARTED', window: before(start_on), explain: starts },
    ...(expires_on ? [{ code: 'GRANT_ENDED', window: from(expires_on), explain: ends }] : []),
  ];
}
