import { randomBytes } from 'node:crypto';
import { type RenderedMail } from '../modules/mail-template';

const LIMITS = { parseLimit: 100_000, renderLimit: 1000, memoryLimit: 10_000_000 };

/** Values stand in as opaque marks while the Markdown is read, and go in afterwards as text. `strict` refuses an unknown variable. */
export async function renderMail(
  template: { subject: string; body: string },
  variables: object,
  { strict = false } = {},
): Promise<RenderedMail> {
  const [{ Liquid }, { default: MarkdownIt }] = await Promise.all([import('liquidjs'), import('markdown-it')]);
  const values: string[] = [];
  const mark = `v${randomBytes(6).toString('hex')}x`;
  const outputEscape = (value: unknown) => `${mark}${values.push(String(value ?? '')) - 1}x`;
  const fill = (marked: string, escape = (value: string) => value) =>
    marked.replace(new RegExp(`${mark}(\\d+)x`, 'g'), (_, index: string) => escape(values[Number(index)]!));

  // With `templates` set, `include` looks there and never at the file system.
  const liquid = new Liquid({
    ...LIMITS,
    outputEscape,
    templates: {},
    strictFilters: true,
    strictVariables: strict,
    lenientIf: true,
    ownPropertyOnly: true,
  });
  const markdown = new MarkdownIt({ html: false });
  // An image is fetched unasked, so its address could carry a token away.
  markdown.disable('image');
  const subject: string = await liquid.parseAndRender(template.subject, variables);
  const body: string = await liquid.parseAndRender(template.body, variables);
  return {
    subject: fill(subject).replace(/\s+/g, ' ').trim(),
    text: fill(body.replace(/\[([^\]\n]+)\]\(([^)\s]+)\)/g, '$1: $2').replace(/\*\*([^*\n]+)\*\*/g, '$1')).trim(),
    html: `<div style="font: 16px/1.5 Georgia, serif; max-width: 36em">${fill(markdown.render(body), markdown.utils.escapeHtml)}</div>`,
  };
}
