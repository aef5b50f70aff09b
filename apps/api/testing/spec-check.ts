import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import spec from '../../../libs/base/api-client/openapi.json';
import { noteSuccess } from './jest/successes.cjs';
import { mayBeSkipped } from './requirements';

/** Only ever refuses more than the spec does: a field that the spec does not name is a fault too. */
function strict(schema: any): any {
  if (Array.isArray(schema)) return schema.map(strict);
  if (typeof schema !== 'object' || schema === null) return schema;
  const copy = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, strict(value)]));
  if (copy.type === 'object' && copy.properties) copy.additionalProperties ??= false;
  return copy;
}

// Most validators run only a few times, so they are made to compile quickly rather than to run quickly.
const options = { strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } };
const ajv = addFormats(new Ajv(options)).addSchema(strict(spec), 'spec');
const routes = Object.keys(spec.paths)
  .map((path) => ({ path, pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}$`) }))
  .sort((a, b) => a.path.split('{').length - b.path.split('{').length);

/** The spec's path for this request. */
function routeOf(method: string, url: string) {
  const verb = method.toLowerCase();
  return routes.find(({ path, pattern }) => pattern.test(url.split('?')[0]!) && (spec.paths as any)[path][verb]);
}

/** A suite that may be skipped does not count, so that every machine judges alike. */
export function countSuccess(method: string, url: string): void {
  const route = routeOf(method, url);
  if (route && !mayBeSkipped()) noteSuccess(`${method} ${route.path}`);
}

/** Throws unless the committed spec describes this JSON response. */
export function checkAgainstSpec(method: string, url: string, status: number, body: unknown): void {
  const verb = method.toLowerCase();
  const route = routeOf(method, url);
  if (!route) {
    if (status < 400 && url.startsWith('/api/v1/') && !/\.json(\?|$)/.test(url)) {
      throw new Error(`${method} ${url} is not in the spec. Run \`npm run generate\`.`);
    }
    return;
  }
  const pointer = [
    'paths',
    route.path,
    verb,
    'responses',
    status < 400 ? status : 'default',
    'content',
    'application/json',
    'schema',
  ];
  const validate = ajv.getSchema(
    `spec#/${pointer.map((part) => encodeURIComponent(String(part).replaceAll('/', '~1'))).join('/')}`,
  );
  if (!validate?.(body)) {
    throw new Error(
      `${method} ${url} answered ${status} outside the spec: ${JSON.stringify(validate?.errors?.slice(0, 3))}`,
    );
  }
}
