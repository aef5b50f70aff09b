import { createConfig, lintFromString } from '@redocly/openapi-core';
import Ajv from 'ajv';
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

test('stock Ajv takes null for a reference that may be null, and for nothing else', async () => {
  const spec = JSON.parse(await served());
  const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(spec, 'spec');
  const { id } = await kingdom.admin.post('/branches', { name: 'Ansteorra', type: 'Kingdom' });
  const branch = await kingdom.admin.get(`/branches/${id}`);
  const valid = (changes: object) => ajv.validate('spec#/components/schemas/BranchDetail', { ...branch, ...changes });
  expect(branch.parent).toBeNull();
  expect([valid({}), valid({ parent: {} }), valid({ children: [null] })]).toEqual([true, false, false]);

  const misspelt = (node: any): boolean =>
    node instanceof Object &&
    ((node.nullable === true && Boolean(node.allOf ?? node.$ref)) || Object.values(node).some(misspelt));
  expect(misspelt(spec)).toBe(false);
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
