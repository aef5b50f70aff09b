import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DomainError, forbidden, notFound, unauthorized } from '@chancery/basics';
import { Domains } from '../modules/domains';
import { extensionPoint } from '../modules/extension-point';
import { Registry } from '../extensions/registry';
import { type AccessRule, accessRuleOf, endsViewing } from '../access/access-rule';
import type { Actor } from '../access/actor';
import { Actors } from './actors';

export interface Authenticator {
  /** Returns nothing if the request has no credential of this kind that is still good. */
  identify(context: ExecutionContext): Promise<Actor | undefined>;
}
export const AUTHENTICATORS = extensionPoint<Authenticator>('authenticators');

export type ActingRequest = FastifyRequest & { actor?: Actor };

/** Finds the actor for every route, and refuses any route that declares no access rule. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly actors: Actors,
    private readonly domains: Domains,
    private readonly registry: Registry,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = accessRuleOf(context.getHandler());
    if (!rule) throw forbidden('This route declares no access rule.');
    const actor = (await this.authenticate(context, rule)) ?? (await this.actors.anonymous());
    const request = context.switchToHttp().getRequest<ActingRequest>();
    request.actor = actor;
    if (!['GET', 'HEAD'].includes(request.method) && !endsViewing(context.getHandler())) actor.requireInPerson();
    if (!this.registry.isActive(this.domains.ownerOf(context.getClass()))) throw notFound('Route');
    if (rule === 'open') return true;
    if (actor.kind === 'anonymous') throw unauthorized();
    if (rule !== 'signed-in') actor.requireAny(rule);
    return true;
  }

  private async authenticate(context: ExecutionContext, rule: AccessRule): Promise<Actor | undefined> {
    try {
      for (const authenticator of this.registry.all(AUTHENTICATORS)) {
        const actor = await authenticator.identify(context);
        if (actor) return actor;
      }
    } catch (error) {
      // A credential that is refused leaves the caller a visitor, who may still use what is open.
      if (rule !== 'open' || !(error instanceof DomainError) || error.status === 429) throw error;
    }
    return undefined;
  }
}
