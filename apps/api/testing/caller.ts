import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { throughGate } from './gate-watch';
import { checkAgainstSpec, countSuccess } from './spec-check';

export interface Answer {
  status: number;
  headers: Record<string, any>;
  bytes: Buffer;
  text: string;
  data: any;
  meta: any;
  error: any;
}

/** Calls the API as one member, or as nobody. Every JSON answer is checked against the spec. */
export class Caller {
  constructor(
    private readonly app: () => NestFastifyApplication,
    readonly token?: string,
  ) {}

  /** Answers whatever the status. A path is under /api/v1 unless it starts with `//`. */
  async call(
    method: string,
    path: string,
    payload?: any,
    headers: Record<string, string> = {},
    remoteAddress?: string,
  ): Promise<Answer> {
    const url = path.startsWith('//') ? path.slice(1) : `/api/v1${path}`;
    const authorization = this.token ? { authorization: `Bearer ${this.token}` } : {};
    const request = { method: method as any, url, payload, remoteAddress, headers: { ...authorization, ...headers } };
    const response = await throughGate(method, url, async () => this.app().inject(request));
    const json = String(response.headers['content-type']).includes('application/json') ? response.json() : undefined;
    if (json) checkAgainstSpec(method, url, response.statusCode, json);
    if (response.statusCode < 300) countSuccess(method, url);
    return {
      ...json,
      status: response.statusCode,
      headers: response.headers,
      bytes: response.rawPayload,
      text: response.body,
    };
  }

  /** These return `data`, and throw on a refusal. */
  get = (path: string) => this.expectSuccess('GET', path);
  post = (path: string, body: any = {}) => this.expectSuccess('POST', path, body);
  put = (path: string, body: any) => this.expectSuccess('PUT', path, body);
  patch = (path: string, body: any) => this.expectSuccess('PATCH', path, body);
  delete = (path: string) => this.expectSuccess('DELETE', path);

  /** Returns `{status, code, message, details}`, and throws on success. */
  async refused(method: string, path: string, body?: any) {
    const { status, error, text } = await this.call(method, path, body);
    if (status < 400) throw new Error(`${method} ${path} was not refused: ${text}`);
    return { status, ...error };
  }

  async upload(
    path: string,
    name: string,
    content: Buffer | string,
    fields: Record<string, string> = {},
    method = 'POST',
  ): Promise<Answer> {
    const form = new FormData();
    for (const [field, value] of Object.entries(fields)) form.append(field, value);
    form.append('file', new Blob([content as any]), name);
    const encoded = new Response(form);
    return this.call(method, path, Buffer.from(await encoded.arrayBuffer()), {
      'content-type': encoded.headers.get('content-type')!,
    });
  }

  private async expectSuccess(method: string, path: string, body?: any): Promise<any> {
    const { status, data, text } = await this.call(method, path, body);
    if (status >= 400) throw new Error(`${method} ${path} answered ${status}: ${text}`);
    return data;
  }
}
