import { createHmac } from 'node:crypto';
import '@fastify/cookie';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Config, forbidden, hashToken, SigningKeys } from '@chancery/platform';
import { type Device, SIGN_IN_DAYS, SIGN_IN_KEY, type StartedSignIn } from './sign-ins';

export const COOKIE = 'chancery_sign_in';

const DEVICE_COOKIE = 'chancery_device';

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
  constructor(
    private readonly config: Config,
    private readonly keys: SigningKeys,
  ) {}

  set<T extends StartedSignIn>(reply: FastifyReply, signIn: T): T {
    void reply.setCookie(COOKIE, signIn.access_token, this.options('/', SIGN_IN_DAYS));
    return signIn;
  }

  /** The mark signs nobody in. It gives the browser its own allowance of attempts at this account. */
  async markDevice(reply: FastifyReply, emailAddress: string): Promise<void> {
    void reply.setCookie(DEVICE_COOKIE, await this.mark(emailAddress), this.options('/api/v1/auth', 400));
  }

  async isMarked(request: FastifyRequest, emailAddress: string): Promise<boolean> {
    return hashToken(request.cookies[DEVICE_COOKIE] ?? '') === hashToken(await this.mark(emailAddress));
  }

  clear(reply: FastifyReply): void {
    void reply.clearCookie(COOKIE, { path: '/' });
  }

  private async mark(emailAddress: string): Promise<string> {
    // The space keeps the input apart from any token's, which the same key signs.
    return createHmac('sha256', await this.keys.get(SIGN_IN_KEY))
      .update(`device ${emailAddress.toLowerCase()}`)
      .digest('base64url');
  }

  private options(path: string, days: number) {
    return {
      path,
      httpOnly: true,
      sameSite: 'lax',
      secure: this.config.publicUrl.startsWith('https:'),
      maxAge: days * 86_400,
    } as const;
  }
}
