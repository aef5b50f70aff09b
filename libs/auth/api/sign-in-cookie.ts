import '@fastify/cookie';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Config, forbidden } from '@chancery/platform';
import { type Device, SIGN_IN_DAYS, type StartedSignIn } from './sign-ins';

export const COOKIE = 'chancery_sign_in';

export const deviceOf = (request: FastifyRequest): Device => ({
  userAgent: request.headers['user-agent'],
  ip: request.ip,
});

/**
 * A browser sends the cookie by itself, so a change made with it must show that it came from the app. Another site
 * can set neither header.
 */
export function refuseCrossSite({ method, headers }: FastifyRequest): void {
  if (['GET', 'HEAD', 'OPTIONS'].includes(method)) return;
  const site = headers['sec-fetch-site'];
  if (site ? site === 'same-origin' : headers['x-requested-with']) return;
  throw forbidden('A change made with the sign-in cookie must come from the app. Programs use a bearer token.');
}

@Injectable()
export class SignInCookie {
  constructor(private readonly config: Config) {}

  set<T extends StartedSignIn>(reply: FastifyReply, signIn: T): T {
    const secure = this.config.publicUrl.startsWith('https:');
    void reply.setCookie(COOKIE, signIn.access_token, {
      path: '/',
      httpOnly: true,
      sameSite: 'lax',
      secure,
      maxAge: SIGN_IN_DAYS * 86_400,
    });
    return signIn;
  }

  clear(reply: FastifyReply): void {
    void reply.clearCookie(COOKIE, { path: '/' });
  }
}
