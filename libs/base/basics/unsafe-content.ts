const MOST_DEPTH = 32;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** What makes a value unfit to store or to copy into objects, if anything. */
export function unsafeContent(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') {
    if (value.includes('\0')) return 'holds a NUL character';
    return LONE_SURROGATE.test(value) ? 'holds text that is not valid Unicode' : undefined;
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth >= MOST_DEPTH) return `is nested more than ${MOST_DEPTH} levels deep`;
  for (const [key, inner] of Object.entries(value)) {
    if (key === '__proto__' || key === 'constructor') return `holds the reserved key ${key}`;
    const fault = unsafeContent(key) ?? unsafeContent(inner, depth + 1);
    if (fault) return fault;
  }
  return undefined;
}
