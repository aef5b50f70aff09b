import { applyDecorators, createParamDecorator, SetMetadata } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExtension, ApiSecurity } from '@nestjs/swagger';
import type { Ability } from './ability';
import type { Actor } from './actor';

export type AccessRule = 'open' | 'signed-in' | readonly Ability[];

const RULE = 'chancery:access-rule';
const rule = (access: AccessRule) =>
  applyDecorators(
    SetMetadata(RULE, access),
    ApiExtension('x-access', typeof access === 'string' ? access : access.map(({ name }) => name)),
    ...(access === 'open' ? [RouteConfig({ open: true })] : [ApiSecurity('bearerAuth'), ApiSecurity('apiKeyAuth')]),
  );

/** Anyone may call this route. */
export const Open = () => rule('open');

/** Any member or service principal may call it; the service decides record by record. */
export const SignedIn = () => rule('signed-in');

/** The caller holds one of these somewhere. The service still checks the record's branch. */
export const Needs = (...abilities: [Ability, ...Ability[]]) => rule(abilities);

const ENDS_VIEWING = 'chancery:ends-viewing';

/** One of the two changes that a super user may make while seeing the app as another member: to stop, or to sign out. */
export const EndsViewing = () => SetMetadata(ENDS_VIEWING, true);
export const endsViewing = (handler: object): boolean => Reflect.hasMetadata(ENDS_VIEWING, handler);

export const accessRuleOf = (handler: object): AccessRule | undefined => Reflect.getMetadata(RULE, handler);

export function satisfies(actor: Actor, access: AccessRule): boolean {
  if (typeof access === 'string') return access === 'open' || actor.kind !== 'anonymous';
  return access.some((ability) => actor.can(ability));
}

/** The route's `Actor`. */
export const Acting = createParamDecorator((_, context) => context.switchToHttp().getRequest<{ actor: Actor }>().actor);
