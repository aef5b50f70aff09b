import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  asLocked,
  conflict,
  Database,
  endings,
  type EndInput,
  fieldRefusal,
  hasEnded,
  hashToken,
  invalidField,
  newToken,
  notFound,
  raise,
  type Transaction,
  unique,
  windowFrom,
} from '@chancery/platform';
import { Catalogues, repeated, requireMayGrant } from '@chancery/rbac/api';
import { isAddressOrRange } from './allow-list';
import { newClientId, Principal, ServiceGrant, ServiceToken } from './principal';
import { PrincipalAccess } from './principal-access';
import type {
  IssuedServiceToken,
  PrincipalChanges,
  PrincipalInput,
  ServiceGrantInput,
  ServiceTokenInput,
} from './principal-shapes';
import { presentToken } from './read-principals';

function checked({ ip_allowlist, ...fields }: PrincipalChanges): Partial<Principal> {
  const unreadable = ip_allowlist?.find((entry) => !isAddressOrRange(entry));
  if (unreadable !== undefined)
    throw invalidField('ip_allowlist', `“${unreadable}” is not an IP address, or a range such as 192.0.2.0/24.`);
  return { ...fields, ip_allowlist: ip_allowlist === undefined ? undefined : unique(ip_allowlist ?? []) };
}

@Injectable()
export class ChangePrincipals {
  constructor(
    private readonly db: Database,
    private readonly access: PrincipalAccess,

    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
  ) {}

  create(actor: Actor, input: PrincipalInput): Promise<Principal> {
    return this.db.command(actor, (tx) => tx.insert(Principal, { ...checked(input), client_id: newClientId() }));
  }

  update(actor: Actor, id: number, changes: PrincipalChanges): Promise<Principal> {
    return this.change(actor, id, async (tx, principal) => {
      await this.access.requireOutranks(tx, actor, id);
      return tx.update(Principal, principal, checked(changes));
    });
  }

  delete(actor: Actor, id: number): Promise<void> {
    return this.change(actor, id, (tx, principal) => tx.remove(Principal, principal));
  }

  issueToken(actor: Actor, id: number, input: ServiceTokenInput): Promise<IssuedServiceToken> {
    return this.change(actor, id, async (tx, principal) => {
      const expires_at = input.expires_at ? tx.calendar.endOf(input.expires_at) : null;
      if (expires_at && expires_at <= tx.now)
        throw fieldRefusal('ALREADY_EXPIRED', 'expires_at', 'The expiry must be in the future.');
      const token = newToken();
      const values = {
        service_principal_id: id,
        name: input.name,
        token_hash: hashToken(token),
        expires_at,
        created_by: actor.personId,
      };
      const stored = await tx.insert(ServiceToken, values, { label: `${input.name}, for ${principal.name}` });
      return { ...presentToken(stored, tx.now), token };
    });
  }

  revokeToken(actor: Actor, id: number, tokenId: number): Promise<void> {
    return this.change(actor, id, async (tx) => {
      const token =
        (await tx.find(ServiceToken, { id: tokenId, service_principal_id: id })) ?? raise(notFound('Token'));
      await tx.update(ServiceToken, token, { revoked_at: token.revoked_at ?? tx.now }, { action: 'revoked' });
    });
  }

  grant(actor: Actor, id: number, input: ServiceGrantInput): Promise<ServiceGrant> {
    return this.change(actor, id, async (tx, principal) => {
      const catalogue = await this.catalogues.get(tx);
      const role = catalogue.roleInField(input.role_id);
      const branch_id = input.branch_id ? (await this.trees.get(tx)).activeInField(input.branch_id).id : null;
      requireMayGrant(actor, catalogue, role.id, branch_id);
      const key = { service_principal_id: id, role_id: role.id, branch_id };
      const window = windowFrom(input, tx.calendar);
      const first = repeated(tx, await tx.findAll(ServiceGrant, key), input, window);
      const note = { action: 'granted', label: `${role.name} to ${principal.name}` };
      return first ?? tx.insert(ServiceGrant, { ...key, ...window }, note);
    });
  }

  endGrant(actor: Actor, id: number, public_id: string, { reason, expires_on }: EndInput): Promise<ServiceGrant> {
    return this.change(actor, id, async (tx) => {
      const grant = (await tx.find(ServiceGrant, { public_id, service_principal_id: id })) ?? raise(notFound('Grant'));
      const at = expires_on ? tx.calendar.endOf(expires_on) : asLocked(tx, grant);
      const [ended] = await tx.updateAll(ServiceGrant, endings(tx, [grant], at, reason), { action: 'ended', reason });
      if (!ended && hasEnded(tx, grant)) throw conflict('ALREADY_ENDED', 'This grant has already ended.');
      return ended ?? grant;
    });
  }

  private change<T>(actor: Actor, id: number, work: (tx: Transaction, principal: Principal) => Promise<T>): Promise<T> {
    return this.db.command(actor, async (tx) =>
      work(tx, (await tx.find(Principal, { id }, { lock: true })) ?? raise(notFound('Service principal'))),
    );
  }
}
