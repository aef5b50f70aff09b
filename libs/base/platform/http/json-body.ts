import { invalid, unsafeContent } from '@chancery/basics';

/** An empty body is an empty object, since many clients send a JSON content type with every request. */
export function parseJsonBody(text: string): unknown {
  let body: unknown;
  try {
    body = text.trim() ? JSON.parse(text.replace(/^\uFEFF/, '')) : {};
  } catch {
    throw invalid('The request body is not valid JSON.');
  }
  const fault = unsafeContent(body);
  if (fault) throw invalid(`The request body ${fault}.`);
  return body;
}
