import { Controller, Get, Query } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { memberInPath, MemberName, memberName, obstaclesFor } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Bound,
  type Calendar,
  CodedReason,
  Database,
  decide,
  Domains,
  Flag,
  Instant,
  Int,
  invalid,
  invalidField,
  MemberRef,
  Needs,
  Nested,
  notFound,
  NULLABLE,
  NumberedRef,
  OPTIONAL,
  type Power,
  raise,
  Registry,
  Returns,
  SignedIn,
  Text,
  unique,
} from '@chancery/platform';
import { Catalogues, permissionPower } from '../catalogue';
import { RbacAbilities } from '../rbac-abilities';
import { MemberAccess } from './member-access';

class HoldersQuery {
  @Text({ optional: true, description: 'Give this or `permission_id`.' }) ability?: string;
  @Int(OPTIONAL) permission_id?: number;
  @Text({ optional: true, description: 'Without one, anywhere at all.' }) branch_id?: string;
  @Bound(OPTIONAL) at?: string;
}

class CheckQuery extends HoldersQuery {
  @MemberRef() member_id!: string;
}

class AccessDecision {
  @Flag() allowed!: boolean;
  @Instant({ nullable: true, description: 'When it stops being allowed. Null if refused, or if no end is in sight.' })
  until!: Date | null;
  @Nested(() => CodedReason, { list: true }) reasons!: CodedReason[];
}

class PowerHolder extends MemberName {
  @Text({ list: true, description: 'The roles that give it.' }) through!: string[];
  @Instant(NULLABLE) until!: Date | null;
}

class AbilityDetail {
  @Text() name!: string;
  @Text() label!: string;
  @Text() domain!: string;
  @Flag({ description: 'It counts only in a Global permission.' }) kingdom_wide!: boolean;
}

class CatalogueNames {
  @Nested(() => NumberedRef, { list: true }) roles!: NumberedRef[];
  @Nested(() => NumberedRef, { list: true }) permissions!: NumberedRef[];
  @Int({ list: true, description: 'The roles with a permission that needs a warrant.' }) warranted_role_ids!: number[];
}

const instantOf = (at: string | undefined, calendar: Calendar) => (at ? calendar.startOf(at) : calendar.now);

@Controller()
export class AccessController {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly domains: Domains,
    private readonly registry: Registry,
  ) {}

  @Get('access/check')
  @SignedIn()
  @Returns(AccessDecision, 'Ask whether a member may do something, why, and until when')
  async check(@Acting() actor: Actor, @Query() query: CheckQuery): Promise<AccessDecision> {
    const member = await memberInPath(this.db, query.member_id);
    if (member.id !== actor.memberId) actor.require(RbacAbilities.check, member.branch_id);
    const { calendar } = actor;
    const holdings = (await this.access.holdingsOf(member.id, calendar)).map((holding) => ({
      ...holding,
      obstacles: obstaclesFor(actor, member, holding.obstacles),
    }));
    return decide(holdings, await this.power(query), await this.place(query), calendar, instantOf(query.at, calendar));
  }

  @Get('access/holders')
  @Needs(RbacAbilities.check)
  @Returns([PowerHolder], 'List who holds an ability or a permission at a branch')
  async holders(@Acting() actor: Actor, @Query() query: HoldersQuery): Promise<PowerHolder[]> {
    const [power, place] = [await this.power(query), await this.place(query)];
    actor.require(RbacAbilities.check, place ?? null);
    const calendar = actor.calendar.at(instantOf(query.at, actor.calendar));
    const roles = (await this.catalogues.get()).rolesCarrying(power);
    const near = place ? await this.access.grantsNear(this.db, [place]) : undefined;
    return (await this.access.holdersOfRoles(this.db, roles, calendar, near))
      .map((holder) => ({ ...holder, decision: decide(holder.holdings, power, place, calendar) }))
      .filter(({ decision }) => decision.allowed)
      .map(({ member, holdings, decision }) => ({
        ...memberName(member),
        through: unique(
          holdings.filter((one) => decide([one], power, place, calendar).allowed).map(({ grant }) => grant.title),
        ),
        until: decision.until,
      }))
      .sort((a, b) => a.sca_name.localeCompare(b.sca_name, 'en'));
  }

  @Get('access/catalogue')
  @SignedIn()
  @Returns(CatalogueNames, 'List the names of all roles and permissions')
  async catalogue(): Promise<CatalogueNames> {
    const catalogue = await this.catalogues.get();
    const { roles, permissions } = catalogue;
    const warranted_role_ids = catalogue.rolesWhere(({ requires_warrant }) => requires_warrant).map(({ id }) => id);
    const names = (records: Iterable<NumberedRef>) => [...records].map(({ id, name }) => ({ id, name }));
    return { roles: names(roles.values()), permissions: names(permissions.values()), warranted_role_ids };
  }

  @Get('abilities')
  @SignedIn()
  @Returns([AbilityDetail], 'List the abilities that permissions can hold')
  abilities(): AbilityDetail[] {
    return this.registry.activeManifests.flatMap(({ name: domain, abilities = {} }) =>
      Object.values(abilities).map(({ name, label, kingdomWide }) => ({
        name,
        label,
        domain,
        kingdom_wide: kingdomWide,
      })),
    );
  }

  private async power({ ability, permission_id }: HoldersQuery): Promise<Power> {
    if ((ability === undefined) === (permission_id === undefined))
      throw invalid('Give either ability or permission_id.');
    if (permission_id !== undefined) {
      return permissionPower(
        (await this.catalogues.get()).permissions.get(permission_id) ?? raise(notFound('Permission')),
      );
    }
    const known = this.domains.abilities.find(({ name }) => name === ability);
    return known ?? raise(invalidField('ability', `There is no ability ${ability}.`));
  }

  private async place({ branch_id }: HoldersQuery): Promise<number | undefined> {
    return branch_id ? (await this.trees.get()).inPath(branch_id).id : undefined;
  }
}
