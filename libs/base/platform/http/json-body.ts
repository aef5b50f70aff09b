import { RouteConfig } from '@nestjs/platform-fastify';
import { invalid, unsafeContent } from '@chancery/basics';

/** For a route that must answer for each part of its body alone. It calls `unsafeContent` itself, and goes above its access rule. */
export const ChecksOwnContent = () => RouteConfig({ checksOwnContent: true });

/** An empty body is an empty object, since many clients send a JSON content type with every request. */
export function parseJsonBody(text: string, routeConfig: object = {}): unknown {
  let body: unknown;
  try {
    body = text.trim() ? JSON.parse(text.replace(/^\uFEFF/, '')) : {};
  } catch {
    throw invalid('The request body is not valid JSON.');
  }
  const fault = !('checksOwnContent' in routeConfig) && unsafeContent(body);
  if (fault) throw invalid(`The request body ${fault}.`);
  return body;
}
