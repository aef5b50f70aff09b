/** Markup that the code wrote. */
export class Html {
  constructor(readonly text: string) {}
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

type Part = Html | string | false | null | undefined | Part[];

const written = (part: Part): string =>
  part instanceof Html
    ? part.text
    : Array.isArray(part)
      ? part.map(written).join('')
      : (part || '').replace(/[&<>"']/g, (mark) => ENTITIES[mark]!);

/** As `sql` is for queries: every value goes in as text, unless it is `Html` already. */
export const html = (strings: TemplateStringsArray, ...parts: Part[]): Html =>
  new Html(strings.reduce((whole, string, index) => whole + written(parts[index - 1]) + string));
