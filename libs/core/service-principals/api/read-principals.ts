import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  allowed,
  byId,
  byName,
  Database,
  Details,
  type DetailSubject,
  forbidden,
  inForce,
  keyedOrEmpty,
  kmpInstant,
  notFound,
  Page,
  type Paging,
  phaseOf,
  pick,
  raise,
  sql,
} from '@chancery/platform';
import { Catalogues, hasConditions, RbacAbilities, Role } from '@chancery/rbac/api';
import { Principal, PrincipalAbilities, ServiceGrant, ServiceToken } from './principal';
import { PrincipalAccess } from './principal-access';
import type {
  OwnPrincipal,
  PrincipalDetail,
  PrincipalSummary,
  ServiceGrantDetail,
  ServiceRequestDetail,
  ServiceTokenDetail,
} from './principal-shapes';
import { RequestLog } from './request-log';

declare module '@chancery/platform' {
  interface DetailSubjects {
    'service-principal': DetailSubject;
  }
}

const identify = (principal: Principal) => ({
  ...pick(principal, ['id', 'name', 'description', 'client_id', 'is_active']),
  last_used_at: kmpInstant(principal.last_used_at),
  created: kmpInstant(principal.created),
});
const summarise = (principal: Principal): PrincipalSummary => ({
  ...identify(principal),
  ip_allowlist: principal.ip_allowlist,
});

export function presentToken(token: ServiceToken, now: Date): ServiceTokenDetail {
  const status = token.revoked_at ? 'revoked' : token.expires_at && token.expires_at <= now ? 'expired' : 'active';
  return { ...pick(token, ['id', 'name', 'created', 'expires_at', 'revoked_at', 'last_used_at']), status };
}

@Injectable()
export class ReadPrincipals {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly access: PrincipalAccess,
    private readonly log: RequestLog,
    private readonly details: Details,
  ) {}

  async list(paging: Paging): Promise<Page<PrincipalSummary>> {
    await this.log.flush();
    return Page.of((await this.db.findAll(Principal)).sort(byName), paging).map(summarise);
  }

  async detail(actor: Actor, id: number): Promise<PrincipalDetail> {
    const principal = await this.find(id);
    const manages = actor.can(PrincipalAbilities.manage);
    const controls = manages && actor.outranks(await this.access.holdingsOf(id));
    return this.details.extend(
      actor,
      'service-principal',
      { id, branch_id: null },
      {
        ...summarise(principal),
        tokens: (await this.db.findAll(ServiceToken, { service_principal_id: id })).map((token) =>
          presentToken(token, actor.calendar.now),
        ),
        roles: await this.grants(actor, await this.db.findAll(ServiceGrant, { service_principal_id: id })),
        actions: allowed({
          edit: controls,
          grant:
            controls &&
            actor.can(RbacAbilities.grant) &&
            (actor.kind !== 'service' || actor.id !== id || actor.isSuperUser),
          revoke: manages,
        }),
      },
    );
  }

  async grants({ calendar }: Actor, grants: ServiceGrant[]): Promise<ServiceGrantDetail[]> {
    const [catalogue, tree] = [await this.catalogues.get(), await this.trees.get()];
    const roles = byId(
      await this.db.findAll(Role, { id: grants.map(({ role_id }) => role_id) }, { withDeleted: true }),
    );
    return grants.map((grant) => ({
      ...pick(grant, ['role_id', 'start_on', 'expires_on', 'end_reason']),
      id: grant.public_id,
      role: pick(roles.get(grant.role_id)!, ['id', 'name']),
      branch_id: tree.ref(grant.branch_id)?.id ?? null,
      branch: tree.ref(grant.branch_id),
      status: catalogue.roles.has(grant.role_id) ? phaseOf(grant, calendar.now) : 'previous',
      unusable_permissions: catalogue
        .permissionsOf(grant.role_id)
        .filter(hasConditions)
        .map(({ name }) => name),
    }));
  }

  async own({ kind, id, holdings, calendar: { now } }: Actor): Promise<OwnPrincipal> {
    if (kind !== 'service') throw forbidden('This route describes a service token. Members have /auth/me.');
    const principal = (await this.db.find(Principal, { id: id! })) ?? raise(notFound('Service principal'));
    const { permissions } = await this.catalogues.get();
    const held = holdings
      .filter((holding) => inForce(holding, now.getTime()))
      .flatMap(({ permission }) => permissions.get(permission.id) ?? []);
    return {
      ...identify({ ...principal, last_used_at: now }),
      permissions: keyedOrEmpty(
        held.map((permission) => [permission.id, pick(permission, ['id', 'name', 'scoping_rule'])]),
      ),
    };
  }

  async requests(id: number, paging: Paging): Promise<Page<ServiceRequestDetail>> {
    await this.find(id);
    return Page.read(
      this.db,
      {
        select: sql`r.at, r.method, r.path, r.status, r.ip_address, t.name AS token_name`,
        from: sql`service_principal_requests r JOIN service_principal_tokens t ON t.id = r.token_id`,
        where: sql`r.service_principal_id = ${id}`,
        order: sql`r.id DESC`,
      },
      paging,
    );
  }

  private async find(id: number): Promise<Principal> {
    await this.log.flush();
    return (await this.db.find(Principal, { id })) ?? raise(notFound('Service principal'));
  }
}
