import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Actors,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  Database,
  sql,
} from '@chancery/platform';
import { PrincipalAbilities, tokenIsLive } from './principal';
import { PrincipalAccess } from './principal-access';

interface IssuedToken {
  id: number;
  name: string;
  principal_id: number;
  principal: string;
  issuer_id: number;
  issuer: string;
}

/** A token outlives its issuer's office, so that no integration stops by surprise. Those who manage tokens are told. */
@Injectable()
@Contributes(ATTENTION)
export class TokenIssuers implements AttentionSource {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly access: PrincipalAccess,
  ) {}

  /** The working tokens whose issuers could not issue them today. */
  async lapsed({ calendar }: Actor): Promise<IssuedToken[]> {
    const tokens = await this.db.prepared
      .rows<IssuedToken>(sql`SELECT t.id, t.name, p.id AS principal_id, p.name AS principal,
        m.id AS issuer_id, m.sca_name AS issuer
      FROM service_principal_tokens t JOIN service_principals p ON p.id = t.service_principal_id
      JOIN members m ON m.id = t.created_by WHERE p.is_active AND ${tokenIsLive('t', calendar.now)} ORDER BY t.id`);
    const entitled = await Promise.all(
      tokens.map(async ({ issuer_id, issuer, principal_id }) => {
        const person = await this.actors.at({ kind: 'member', id: issuer_id, name: issuer }, calendar);
        return person.can(PrincipalAbilities.manage) && person.outranks(await this.access.holdingsOf(principal_id));
      }),
    );
    return tokens.filter((_, index) => !entitled[index]);
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!actor.can(PrincipalAbilities.manage)) return [];
    return (await this.lapsed(actor)).map(({ name, principal, principal_id, issuer }) => ({
      kind: 'warn',
      title: `The token “${name}” of ${principal} has outlived its issuer’s authority`,
      detail: `${issuer} issued it, and could not today. It still works. Issue a new one, and revoke this.`,
      path: `/service-principals/${principal_id}`,
    }));
  }
}
