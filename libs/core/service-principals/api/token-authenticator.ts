import { type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  type Actor,
  Actors,
  type Authenticator,
  AUTHENTICATORS,
  CACHE_VERSIONS,
  type CacheVersions,
  Clock,
  Contributes,
  Database,
  hashToken,
  Settings,
  sql,
  Throttle,
  unauthorized,
} from '@chancery/platform';
import { allowsAddress } from './allow-list';
import { type Principal, REQUESTS_PER_MINUTE, tokenIsLive } from './principal';
import { RequestLog } from './request-log';

type Found = Pick<Principal, 'id' | 'name' | 'ip_allowlist'> & {
  versions: CacheVersions;
  token_id: number;
  issuer_id: number | null;
};

/** The spellings of the service token that came with the request, from the first of its three places that has one. */
function presented({ headers, query }: FastifyRequest): string[] {
  const bearer = /^\s*bearer\s+(\S.*)$/i.exec(headers.authorization ?? '')?.[1]?.trim();
  // A member's access token has dots, and base64 has none.
  if (bearer) return bearer.includes('.') ? [] : [bearer];
  const key = String(headers['x-api-key'] ?? '').trim();
  if (key) return [key];
  const { api_key } = query as { api_key?: unknown };
  // KMP's tokens may hold a plus sign, which arrives as a space unless the caller escaped it.
  return typeof api_key === 'string' && api_key.trim() ? [api_key.trim(), api_key.replaceAll(' ', '+')] : [];
}

@Injectable()
@Contributes(AUTHENTICATORS)
export class TokenAuthenticator implements Authenticator {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly clock: Clock,
    private readonly settings: Settings,
    private readonly throttle: Throttle,
    private readonly log: RequestLog,
  ) {}

  async identify(context: ExecutionContext): Promise<Actor | undefined> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const spellings = presented(request);
    if (!spellings.length) return undefined;
    const at = this.clock.now();
    const [found] = await this.db
      .preparedRows<Found>(sql`SELECT p.id, p.name, p.ip_allowlist, t.id AS token_id, t.created_by AS issuer_id,
        ${CACHE_VERSIONS} AS versions
      FROM service_principal_tokens t JOIN service_principals p ON p.id = t.service_principal_id
      WHERE t.token_hash = ANY(${spellings.map(hashToken)}) AND p.is_active AND ${tokenIsLive('t', at)}`);
    // Refusing here keeps a bad token from falling back on a browser's cookie.
    if (!found) throw unauthorized();

    const { id, name, token_id } = found;
    const { method, url, ip } = request;
    const admitted = allowsAddress(found.ip_allowlist, ip);
    const actor = await this.actors.of(
      { kind: 'service', id, name, credentialId: String(token_id), issuerId: found.issuer_id },
      found.versions,
    );
    // Refused addresses have a count of their own, so that a leaked token cannot use up its owner's.
    await this.throttle.take(
      { name: 'service calls', most: this.settings.get(REQUESTS_PER_MINUTE), minutes: 1 },
      `${id} ${admitted}`,
    );
    const { raw } = context.switchToHttp().getResponse<FastifyReply>();
    const entry = {
      service_principal_id: id,
      token_id,
      at,
      method,
      path: url.split(/[?#]/)[0]!.slice(0, 300),
      ip_address: ip.slice(0, 64),
    };
    raw.once('finish', () => this.log.add({ ...entry, status: raw.statusCode, admitted }));
    if (!admitted) throw unauthorized();
    return actor;
  }
}
