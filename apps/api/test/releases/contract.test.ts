import { join } from 'node:path';
import spec from '../../../../libs/base/api-client/openapi.json';
import { breaches } from '../../testing/releases/breaches';
import { apiContract, currentContract } from '../../testing/releases/contract';
import { RELEASES } from '../../testing/releases/pinned';
import { ACCEPTED_BREACHES } from './changes-since';

const current = currentContract(join(__dirname, '../../../..'));

test.each(RELEASES)('all that $version promised still holds', ({ version, contract }) => {
  expect(breaches(contract, current)).toEqual(ACCEPTED_BREACHES[version] ?? []);
});

describe('the comparison', () => {
  function after(change: (schemas: any, paths: any) => unknown) {
    const changed: any = structuredClone(spec);
    change(changed.components.schemas, changed.paths);
    return breaches(current, { ...current, ...apiContract(changed) });
  }
  const READ = 'GET /api/v1/branches/{} answers 200 application/json data';
  const EDIT = 'PATCH /api/v1/branches/{} takes body application/json';
  const list = (paths: any) => paths['/api/v1/branches'].get;

  test.each<[string, (schemas: any, paths: any) => unknown]>([
    ['DELETE /api/v1/branches/{} has gone', (_, paths) => delete paths['/api/v1/branches/{id}'].delete],
    ['GET /api/v1/branches takes query limit has gone', (_, paths) => (list(paths).parameters = [])],
    [`${READ} name has gone`, ({ BranchDetail }) => delete BranchDetail.properties.name],
    [`${READ} name was string, and is integer`, ({ BranchDetail }) => (BranchDetail.properties.name.type = 'integer')],
    [
      `${READ} name was string, and is string or null`,
      ({ BranchDetail }) => (BranchDetail.properties.name.nullable = true),
    ],
    [`${READ} name may now be missing`, ({ BranchDetail }) => (BranchDetail.required = [])],
    [`${EDIT} name is now required`, ({ BranchChanges }) => (BranchChanges.required = ['name'])],
    [`${EDIT} name now takes only some values`, ({ BranchChanges }) => (BranchChanges.properties.name.enum = ['A'])],
    [
      `${EDIT} location was string or null, and is string`,
      ({ BranchChanges }) => (BranchChanges.properties.location = { type: 'string' }),
    ],
    [
      'GET /api/v1/branches takes query realm is now required',
      (_, paths) => list(paths).parameters.push({ in: 'query', name: 'realm', required: true }),
    ],
    [
      'PATCH /api/v1/permissions/{} takes body application/json scoping_rule has lost Global',
      ({ PermissionChanges }) => (PermissionChanges.properties.scoping_rule.enum = ['Branch Only']),
    ],
  ])('finds that %s', (breach, change) => expect(after(change)).toContain(breach));

  test('finds a name that has gone or changed its type', () => {
    const gone = [
      'ability members.view',
      'command chancery import kmp',
      'command chancery restore --force',
      'variable CHANCERY_POOL_SIZE',
      'export platform Actor',
      'export ui FormProps',
    ];
    const names = { ...current.names, 'setting KMP.KingdomName': 'yaml' };
    for (const name of gone) delete names[name];
    expect(breaches(current, { ...current, names }).sort()).toEqual(
      [...gone.map((name) => `${name} has gone`), 'setting KMP.KingdomName was "string", and is "yaml"'].sort(),
    );
  });

  test('allows additions', () => {
    const found = after(({ BranchDetail, BranchChanges }, paths) => {
      BranchDetail.properties.motto = BranchChanges.properties.motto = { type: 'string' };
      BranchDetail.required.push('motto');
      list(paths).parameters.push({ in: 'query', name: 'realm' });
    });
    expect(found).toEqual([]);
  });

  test('sees one type in every spelling of a nullable reference', () => {
    const seat = { type: 'object', properties: { name: { type: 'string' } } };
    const ref = { $ref: '#/components/schemas/Seat' };
    const [first, ...others] = [
      { allOf: [ref], nullable: true },
      { type: 'object', allOf: [ref], nullable: true },
      { anyOf: [ref, { type: 'null' }] },
      { oneOf: [ref, { type: 'object', nullable: true, enum: [null] }] },
      { ...seat, nullable: true },
      { ...seat, type: ['object', 'null'] },
    ].map((schema) => {
      const body = { content: { 'application/json': { schema } } };
      const paths = { '/seat': { put: { requestBody: body, responses: { 200: body } } } };
      return { ...apiContract({ paths, components: { schemas: { Seat: seat } } }), names: {} };
    });
    for (const other of others) expect([...breaches(first, other), ...breaches(other, first)]).toEqual([]);
  });
});
