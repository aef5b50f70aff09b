import createClient from 'openapi-fetch';
import type { components, paths } from './schema';

export type Schemas = components['schemas'];

type Paths = { [P in keyof paths as P extends `/api/v1${infer Rest}` ? Rest : never]: paths[P] };
type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';
export type PathFor<M extends Method> = {
  [P in keyof Paths]: Paths[P] extends Record<M, object> ? P : never;
}[keyof Paths];
type Operation<P extends keyof Paths, M extends Method> = Paths[P][M & keyof Paths[P]];
type Json<T> = { content: { 'application/json': T } };

export type RequestOf<P extends keyof Paths, M extends Method> =
  Operation<P, M> extends { parameters: infer Parameters }
    ? Pick<Parameters, keyof Parameters & ('path' | 'query' | 'header')> &
        (Operation<P, M> extends { requestBody: Json<infer Body> } ? { body: Body } : { body?: FormData })
    : never;

export type AnswerOf<P extends keyof Paths, M extends Method> =
  Operation<P, M> extends { responses: { 200: Json<infer T> } | { 201: Json<infer T> } } ? T : undefined;
export type DataOf<P extends keyof Paths, M extends Method> = AnswerOf<P, M> extends { data: infer T } ? T : undefined;

/** The request may be left out when the route needs nothing. */
export type RequestArguments<P extends keyof Paths, M extends Method> =
  object extends RequestOf<P, M> ? [request?: RequestOf<P, M>] : [request: RequestOf<P, M>];

export class ApiError extends Error {
  constructor(
    /** 0 when the server could not be reached. */
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: {
      fields?: Record<string, string>;
      reasons?: Schemas['CodedReason'][];
      [detail: string]: unknown;
    } = {},
  ) {
    super(message);
  }
}

// The header shows the server that a change made with the cookie comes from this app.
const client = createClient<Paths>({
  baseUrl: `${location.origin}/api/v1`,
  headers: { 'x-requested-with': 'Chancery' },
});

type Untyped = (
  method: Method,
  path: string,
  init: object,
) => Promise<{ data?: unknown; error?: unknown; response: Response }>;

/** One request, untyped. Throws an `ApiError` for a refusal. */
export async function exchange(
  method: Method,
  path: string,
  { body, baseUrl, ...params }: Record<string, unknown> = {},
) {
  const { data, error, response } = await (client.request as Untyped)(method, path, { params, body, baseUrl }).catch(
    () => {
      throw new ApiError(0, 'OFFLINE', 'The server cannot be reached. Check your signal and try again.');
    },
  );
  if (response.ok) return { answer: data, headers: response.headers };
  const {
    code = 'UNKNOWN',
    message = 'The server could not answer. Try again in a moment.',
    details,
  } = (error as Partial<Schemas['ErrorResponse']> | undefined)?.error ?? {};
  throw new ApiError(response.status, code, message, details);
}

/** The whole answer, with its `meta`. Throws an `ApiError` for a refusal. */
export async function call<M extends Method, P extends PathFor<M>>(
  method: M,
  path: P,
  ...[request]: RequestArguments<P, M>
) {
  return (await exchange(method, path, request as Record<string, unknown> | undefined)).answer as AnswerOf<P, M>;
}

const verb =
  <M extends Method>(method: M) =>
  async <P extends PathFor<M>>(path: P, ...request: RequestArguments<P, M>) =>
    ((await call(method, path, ...request)) as { data?: unknown } | undefined)?.data as DataOf<P, M>;

/** Each returns the answer's `data`. */
export const api = {
  get: verb('get'),
  post: verb('post'),
  put: verb('put'),
  patch: verb('patch'),
  delete: verb('delete'),
};

/** For a route outside `/api/v1`. */
export const postAtRoot = (path: Exclude<keyof paths, `/api/v1${string}`>, query: object) =>
  exchange('post', path, { baseUrl: location.origin, query });

/** The body of a route that takes an upload. */
export function fileBody(file: File): FormData {
  const body = new FormData();
  body.append('file', file);
  return body;
}

/** For a route that the server named in an answer, with its query. Returns the answer's `data`. */
export async function callAt<T>(method: Method, address: string, body?: object): Promise<T> {
  const [path = '', search] = address.split('?');
  const { answer } = await exchange(method, path, { body, query: Object.fromEntries(new URLSearchParams(search)) });
  return (answer as { data: T } | undefined)?.data as T;
}
