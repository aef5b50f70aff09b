import { Injectable } from '@nestjs/common';
import { type Branch, type BranchTree, BranchTrees } from '@chancery/branches/api';
import { type Ability, type Actor, forbidden, inPhase, type Reader, sql } from '@chancery/platform';
import { type Catalogue, Catalogues, hasGlobalPermission } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { type Establishment, Establishments, type Seat } from '../offices/establishment';
import { Term } from './term';

/** A role with a Global permission reaches the whole kingdom from any branch, so it is not a local officer's to give. */
export const mayFill = (actor: Actor, catalogue: Catalogue, roleId: number, branch: Branch): boolean =>
  !hasGlobalPermission(catalogue, roleId) || branch.parent_id === null || actor.can(OfficerAbilities.appoint, null);

/** Which seats one actor may act on. An ability at the branch is half of it; reach over the office is the other half. */
export class OfficeReach {
  constructor(
    private readonly actor: Actor,
    private readonly held: Term[],
    readonly establishment: Establishment,
    readonly tree: BranchTree,
    private readonly catalogue: Catalogue,
  ) {}

  may(ability: Ability, seat: Seat): boolean {
    return this.actor.can(ability, seat.branch.id) && this.covers(seat) && this.passesGate(ability, seat);
  }

  require(ability: Ability, seat: Seat): void {
    this.actor.require(ability, seat.branch.id);
    if (this.covers(seat)) return;
    const message = `${seat.office.name} at ${seat.branch.name} is not among the offices that you may act on. Ask the officer whom it reports to.`;
    throw forbidden(message, [{ code: 'OFFICE_OUT_OF_REACH', message }]);
  }

  /** What the gate will say of the office's role, so that no button leads to a refusal. */
  private passesGate(ability: Ability, { office: { grants_role_id: roleId }, branch }: Seat): boolean {
    if (roleId === null || this.actor.isSuperUser) return true;
    if (this.catalogue.makesSuperUser(roleId)) return false;
    return ability !== OfficerAbilities.appoint || mayFill(this.actor, this.catalogue, roleId, branch);
  }

  covers({ office, branch }: Seat): boolean {
    const can = (ability: Ability) => this.actor.can(ability, branch.id);
    if (can(OfficerAbilities.reachAll)) return true;
    const places = [branch, ...this.tree.ancestors(branch.id)].map(({ id }) => id);
    const superiors = this.establishment.superiorsOf(office).map(({ id }) => id);
    return this.held.some(({ office_id, branch_id }) => {
      if (!places.includes(branch_id) || !superiors.includes(office_id)) return false;
      if (can(OfficerAbilities.reachTree)) return true;
      if (office.deputy_to_id)
        return office.deputy_to_id === office_id && branch_id === branch.id && can(OfficerAbilities.reachDeputies);
      return superiors[0] === office_id && can(OfficerAbilities.reachDirectReports);
    });
  }
}

@Injectable()
export class OfficeReaches {
  constructor(
    private readonly establishments: Establishments,
    private readonly trees: BranchTrees,
    private readonly catalogues: Catalogues,
  ) {}

  /** From the terms that the actor holds now, unless others are given. */
  async of(reader: Reader, actor: Actor, terms?: Term[]): Promise<OfficeReach> {
    const holding = sql`member_id = ${actor.memberId} AND ${inPhase('officers_officers', 'current', actor.calendar.now)}`;
    const held = terms ?? (actor.memberId === null ? [] : await reader.findAll(Term, holding));
    return new OfficeReach(
      actor,
      held,
      await this.establishments.get(reader),
      await this.trees.get(reader),
      await this.catalogues.get(),
    );
  }
}
