import { type ExecutionContext, Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { ExtractJwt, Strategy } from 'passport-jwt';
import {
  type Actor,
  type Authenticator,
  AUTHENTICATORS,
  Cache,
  type CacheStore,
  Contributes,
  isDatabaseDown,
  SigningKeys,
} from '@chancery/platform';
import { COOKIE, refuseCrossSite } from './sign-in-cookie';
import { SIGN_IN_KEY, SignIns } from './sign-ins';

const fromHeader = ExtractJwt.fromAuthHeaderAsBearerToken();
const fromCookie = ({ headers, cookies }: FastifyRequest) => (headers.authorization ? null : (cookies[COOKIE] ?? null));

const tokenOf = ExtractJwt.fromExtractors([fromHeader, fromCookie]);

@Injectable()
@Contributes(AUTHENTICATORS)
export class JwtAuthenticator extends PassportStrategy(Strategy) implements Authenticator {
  declare private ownPassport?: passport.Authenticator;
  /** Only the signature is remembered. Whether the sign-in still stands is asked at every request. */
  private readonly verified: CacheStore<string>;

  constructor(
    private readonly signIns: SignIns,
    keys: SigningKeys,
    cache: Cache,
  ) {
    super({
      jwtFromRequest: tokenOf,
      algorithms: ['HS256'],
      secretOrKeyProvider: (_request, _token, done) => {
        // The key object is passed on to jsonwebtoken, which takes one; only the typings lag.
        keys.get(SIGN_IN_KEY).then((key) => done(null, key as unknown as Buffer), done);
      },
    });
    this.verified = cache.store({ name: 'verified sign-in tokens', groups: ['general'], most: 2000 });
  }

  /** Not the global instance, so that two apps in one process keep their own keys. */
  getPassportInstance(): passport.Authenticator {
    return (this.ownPassport ??= new passport.Passport());
  }

  validate({ sid }: { sid: string }): string {
    return sid;
  }

  async identify(context: ExecutionContext): Promise<Actor | undefined> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const token = tokenOf(request);
    const signInId = token && (await (this.verified.entries.get(token) ?? this.verify(request, token)));
    const actor = signInId ? await this.signIns.actorOf(signInId) : undefined;
    if (actor && !request.headers.authorization) refuseCrossSite(request);
    return actor;
  }

  private async verify(request: FastifyRequest, token: string): Promise<string | false> {
    const signInId = await new Promise<string | false>((resolve, reject) => {
      // passport-jwt reports a key that could not be read as a bad token, which would sign the caller out.
      const done = (error: unknown, found: string | false, why: unknown) =>
        error || isDatabaseDown(why) ? reject(error ?? why) : resolve(found);
      this.getPassportInstance().authenticate('jwt', { session: false }, done)(request, undefined, reject);
    });
    return signInId && this.verified.get(token, async () => signInId);
  }
}
