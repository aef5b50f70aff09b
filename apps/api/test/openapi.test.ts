import { createConfig, lintFromString } from '@redocly/openapi-core';
import { useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const served = async () => (await kingdom.nobody.call('GET', '//api-docs/openapi.json')).text;

test('Redocly’s validator finds no error in the spec that is served', async () => {
  const config = await createConfig({ extends: ['recommended'] });
  const problems = await lintFromString({ source: await served(), absoluteRef: 'openapi.json', config });
  expect(
    problems
      .filter(({ severity }) => severity === 'error')
      .map(({ message, location }) => `${location[0].pointer}: ${message}`),
  ).toEqual([]);
});

test('every operation has a summary, a typed answer, the shared error and its security', async () => {
  const operations: any[] = Object.values(JSON.parse(await served()).paths).flatMap(Object.values);
  const lacking = operations.filter(
    ({ summary, responses, security, 'x-access': access }) =>
      !summary ||
      !(responses[204] || (responses[200] ?? responses[201])?.content) ||
      responses.default.content['application/json'].schema.$ref !== '#/components/schemas/ErrorResponse' ||
      security.flatMap(Object.keys).sort().join() !== (access === 'open' ? '' : 'apiKeyAuth,bearerAuth'),
  );
  expect(lacking.map(({ operationId }) => operationId)).toEqual([]);
});
