import { Controller, Get } from '@nestjs/common';
import { AccessGuard, accessRuleOf } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';
import spec from '../../../libs/base/api-client/openapi.json';
import { domains } from '../domains';
import { MetadataScanner } from '@nestjs/core';

const kingdom = useKingdom();

const operations = Object.entries(spec.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]: any) => ({
    ...operation,
    route: `${method.toUpperCase()} ${path.replace('/api/v1', '')}`,
  })),
);

test('every route of every domain and plugin declares who may call it', () => {
  const undeclared = domains.manifests
    .flatMap(({ controllers = [] }) => controllers)
    .flatMap(({ name, prototype }) =>
      new MetadataScanner()
        .getAllMethodNames(prototype)
        .filter(
          (method) =>
            method !== 'constructor' &&
            Reflect.hasMetadata('method', prototype[method]) &&
            !accessRuleOf(prototype[method]),
        )
        .map((method) => `${name}.${method}`),
    );
  expect(undeclared).toEqual([]);
});

test('a route that declares nothing is refused', async () => {
  @Controller()
  class Forgetful {
    @Get() read() {}
  }
  const context: any = { getHandler: () => Forgetful.prototype.read };
  await expect(new AccessGuard(null, null, null).canActivate(context)).rejects.toMatchObject({ status: 403 });
});

test('these routes, and no others, are public', () => {
  expect(
    operations
      .filter((operation) => operation['x-access'] === 'open')
      .map(({ route }) => route)
      .sort(),
  ).toEqual(
    [
      'GET /activities/card-trust',
      'POST /activities/card-check',
      'GET /awards/awards',
      'GET /awards/awards/{id}',
      'GET /awards/precedence',
      'GET /awards/precedence/{id}',
      'POST /awards/recommendations',
      'GET /auth/options',
      'GET /branches',
      'GET /branches/tree',
      'GET /branches/{id}',
      'POST /forecast/unsubscribe',
      'GET /events',
      'GET /gatherings/feed',
      'GET /gatherings/my-feed/{token}',
      'GET /gatherings/download-calendar/{id}',
      'GET /gatherings/public-landing/{id}',
      'GET /public-gatherings',
      'GET /navigation',
      'GET /places',
      'GET /tiles',
      'GET /help',
      'GET /find',
      'GET /officers/directory',
      'GET /officers/directory/officers',
      'GET /officers/officers/api',
      'GET /site',
      'GET /site/logo',
      'POST /auth/demo-login',
      'POST /auth/login',
      'GET /members/lookup',
      'GET /members/public-profile/{id}',
      'GET /members/{id}/profile',
      'POST /auth/register',
      'POST /auth/verify-email',
      'POST /auth/consent',
      'POST /auth/consent/preview',
      'POST /auth/forgot-password',
      'POST /auth/reset-password',
      'POST /auth/confirm-email',
      'POST /auth/setup',
    ].sort(),
  );
});

describe('bad input', () => {
  const send = (payload, type = 'application/json') =>
    kingdom.admin.call('POST', '/branches', payload, { 'content-type': type });

  test.each(
    [
      ['{"name":', 400, 'not valid JSON'],
      ['[]', 400, 'JSON object'],
      ['', 400, 'name is required'],
      ['{"name":"A","type":"Shire","colour":"red"}', 400, 'colour is not a known field'],
      ['{"name":7,"type":"Shire"}', 400, 'name must be text'],
      ['{"name":"A\\u0000","type":"Shire"}', 400, 'NUL'],
      ['{"name":"A\\ud800","type":"Shire"}', 400, 'not valid Unicode'],
      ['{"__proto__":{"active":false}}', 400, 'reserved key'],
      [`{"links":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, 'nested more than'],
      [JSON.stringify({ name: 'a'.repeat(2_000_000) }), 413, 'too large'],
    ].map(([payload, status, cause]) => [cause, payload, status]),
  )('is refused, naming the cause: %s', async (cause, payload, status) => {
    expect(await send(payload)).toMatchObject({ status, error: { message: expect.stringContaining(cause) } });
  });

  test('of an unknown type is refused', async () => {
    expect((await send('name=A', 'text/plain')).status).toBe(415);
  });

  test.each(['/branches/%00', '/branches/%E0%A4%A', '/branches?page=0', '/branches?page=1e99'])(
    'in %s is a 400',
    async (path) => {
      expect((await kingdom.admin.call('GET', path)).status).toBe(400);
    },
  );

  test('an unknown route is a coded 404 that does not repeat the address', async () => {
    expect((await kingdom.admin.call('GET', '/nothing?api_key=secret')).error).toEqual({
      code: 'NOT_FOUND',
      message: 'Route not found',
    });
  });
});
