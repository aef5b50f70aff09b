import type { Dice } from '@chancery/platform';
import spec from '../../../libs/base/api-client/openapi.json';

export interface Operation {
  method: string;
  path: string;
  access: 'open' | 'signed-in' | string[];
  parameters: any[];
  body?: any;
  takesFile: boolean;
}

export interface AwkwardRequest {
  url: string;
  payload?: string;
  type?: string;
}

function resolved(schema: any = {}): any {
  if (schema.$ref) return (spec.components.schemas as any)[schema.$ref.split('/').at(-1)];
  return schema.allOf || schema.oneOf ? resolved((schema.allOf ?? schema.oneOf)[0]) : schema;
}

export const OPERATIONS: Operation[] = Object.entries(spec.paths).flatMap(([path, methods]) =>
  Object.entries<any>(methods).map(([method, { parameters, requestBody, 'x-access': access }]) => ({
    method: method.toUpperCase(),
    path,
    access,
    parameters,
    body: requestBody?.content['application/json'] && resolved(requestBody.content['application/json'].schema),
    takesFile: Boolean(requestBody?.content['multipart/form-data']),
  })),
);

const WRONG_TYPES = [null, true, 1.5, 'text', '', [], [null], [[]], {}, [{}], { toString: 1 }];
const HUGE = [
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  1e308,
  '9'.repeat(30),
  '9999-12-31',
  '8999-12-31',
  '1900-01-01',
  'x'.repeat(6000),
];
const STRANGE = ['a\0b', 'Zzzzzzzz', 999_999, 0, "'; --", '%_\\', '__proto__', 'toString', '2027-02-30', '𝔄́'];
const KINDS = [WRONG_TYPES, HUGE, STRANGE];

export const singular = (word: string) => word.replace(/ies$/, 'y').replace(/s$/, '');

/** A value that is likely to pass validation, so that the one bad value beside it reaches the code behind. */
export function plausible(name: string, given: any, known: Record<string, unknown>, dice: Dice): unknown {
  const schema = resolved(given);
  if (schema.enum) return dice.pick(schema.enum);
  if (schema.type === 'array') return [plausible(singular(name), schema.items, known, dice)];
  if (schema.properties)
    return Object.fromEntries(
      (schema.required ?? []).map((key: string) => [key, plausible(key, schema.properties[key], known, dice)]),
    );
  if (name in known) return known[name];
  if (/_(on|at|date)$/.test(name) || schema.format === 'date') return '2027-06-01';
  if (name === 'birth_year') return 1990;
  if (name.includes('email')) return `someone${dice.below(1e9)}@example.org`;
  const byType: Record<string, unknown> = { integer: 2, number: 2, boolean: true, object: {} };
  return byType[schema.type] ?? `Some words ${dice.below(1e9)}`;
}

const inAddress = (value: unknown) => encodeURIComponent(typeof value === 'string' ? value : JSON.stringify(value));

/** A sound request for the record with this id, and then that request spoilt in one place at a time. */
export function awkwardRequests(
  operation: Operation,
  id: unknown,
  known: Record<string, unknown>,
  dice: Dice,
): AwkwardRequest[] {
  const parameters = (place: string) => operation.parameters.filter((parameter) => parameter.in === place);
  function soundInPath(name: string): unknown {
    if (name === 'type') return 'member';
    if (operation.path.includes('/grids/') && name in known) return known[name];
    return name.endsWith('_id') ? (known[name] ?? 1) : id;
  }
  function request({ path = {}, query = {}, body = {} }: Record<string, any> = {}): AwkwardRequest {
    const required = parameters('query')
      .filter(({ required }) => required)
      .map(({ name, schema }) => [name, plausible(name, schema, known, dice)]);
    const search = Object.entries({ ...Object.fromEntries(required), ...query }).flatMap(([name, value]) =>
      (Array.isArray(value) ? [1, 2] : [value]).map((one) => `${name}=${inAddress(one)}`),
    );
    const address = operation.path.replace(/\{(\w+)\}/g, (_, name) => inAddress(path[name] ?? soundInPath(name)));
    const payload =
      operation.body && JSON.stringify({ ...(plausible('', operation.body, known, dice) as object), ...body });
    return { url: `/${address}?${search.join('&')}`, payload, type: payload && 'application/json' };
  }
  const spoilt = (place: string, names: string[]) =>
    names.flatMap((name) => KINDS.map((kind) => request({ [place]: { [name]: dice.pick<unknown>(kind) } })));
  const withBody = (payload: string, type = 'application/json') => ({ ...request(), payload, type });
  const part = (content: string) =>
    withBody(
      `--b\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\n${content}`,
      'multipart/form-data; boundary=b',
    );

  return [
    ...parameters('path').flatMap(({ name }) =>
      ['999999', 'Zzzzzzzz', '9'.repeat(30), 'a\0', '-1'].map((value) => request({ path: { [name]: value } })),
    ),
    ...spoilt(
      'query',
      parameters('query').map(({ name }) => name),
    ),
    ...spoilt('body', Object.keys(operation.body?.properties ?? {})),
    ...(operation.body || operation.takesFile
      ? ['[]', '{"a":', '{"a":"\\u0000"}', `"${'x'.repeat(1_100_000)}"`].map((payload) => withBody(payload))
      : []),
    ...(operation.takesFile ? [part('\0\0\r\n--b--'), part('\r\n--b--'), part('cut off')] : []),
    request(),
  ];
}
