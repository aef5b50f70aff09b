import { type ExecutionContext, Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { ExtractJwt, Strategy } from 'passport-jwt';
import {
  type Actor,
  type Authenticator,
  AUTHENTICATORS,
  Contributes,
  isDatabaseDown,
  SigningKeys,
} from '@chancery/platform';
import { COOKIE, refuseCrossSite } from './sign-in-cookie';
import { SIGN_IN_KEY, SignIns } from './sign-ins';

const fromHeader = ExtractJwt.fromAuthHeaderAsBearerToken();
const fromCookie = ({ headers, cookies }: FastifyRequest) => (headers.authorization ? null : (cookies[COOKIE] ?? null));

@Injectable()
@Contributes(AUTHENTICATORS)
export class JwtAuthenticator extends PassportStrategy(Strategy) implements Authenticator {
  declare private ownPassport?: passport.Authenticator;

  constructor(
    private readonly signIns: SignIns,
    keys: SigningKeys,
  ) {
    super({
      jwtFromRequest: ExtractJwt.fromExtractors([fromHeader, fromCookie]),
      algorithms: ['HS256'],
      secretOrKeyProvider: (_request, _token, done) => {
        // The key object is passed on to jsonwebtoken, which takes one; only the typings lag.
        keys.get(SIGN_IN_KEY).then((key) => done(null, key as unknown as Buffer), done);
      },
    });
  }

  /** Not the global instance, so that two apps in one process keep their own keys. */
  getPassportInstance(): passport.Authenticator {
    return (this.ownPassport ??= new passport.Passport());
  }

  async validate({ sid }: { sid: string }): Promise<Actor | false> {
    return (await this.signIns.actorOf(sid)) ?? false;
  }

  async identify(context: ExecutionContext): Promise<Actor | undefined> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const actor = await new Promise<Actor | false>((resolve, reject) => {
      // passport-jwt reports a key that could not be read as a bad token, which would sign the caller out.
      const done = (error: unknown, found: Actor | false, why: unknown) =>
        error || isDatabaseDown(why) ? reject(error ?? why) : resolve(found);
      this.getPassportInstance().authenticate('jwt', { session: false }, done)(request, undefined, reject);
    });
    if (actor && !request.headers.authorization) refuseCrossSite(request);
    return actor || undefined;
  }
}
