import { request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { ADMINISTRATOR, Caller } from '@chancery/testing';
import type { Chancery } from './server';

/** A caller who reaches a real process over loopback. */
export function callerOn(server: Chancery, { token }: { token?: string } = {}): Caller {
  const inject = ({ method, url, payload, headers }: any) =>
    new Promise((resolve, reject) => {
      const type = payload && { 'content-type': 'application/json' };
      send(server.url + url, { method, headers: { ...type, ...headers } }, (response) =>
        buffer(response).then((bytes) => {
          const body = bytes.toString();
          resolve({
            statusCode: response.statusCode,
            headers: response.headers,
            rawPayload: bytes,
            body,
            json: () => JSON.parse(body),
          });
        }, reject),
      )
        .on('error', reject)
        .end(payload && JSON.stringify(payload));
    });
  return new Caller(() => ({ inject }) as any, token);
}

export const ADMINISTRATOR_ENV = {
  CHANCERY_ADMIN_EMAIL: ADMINISTRATOR.email_address,
  CHANCERY_ADMIN_PASSWORD: ADMINISTRATOR.password,
};

export async function signInOn(server: Chancery, { email_address, password } = ADMINISTRATOR): Promise<Caller> {
  const { access_token } = await callerOn(server).post('/auth/login', { email_address, password });
  return callerOn(server, { token: access_token });
}

export { eventually } from '@chancery/testing';
