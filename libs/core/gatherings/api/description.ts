let loading: ReturnType<typeof load> | undefined;

async function load() {
  const { default: MarkdownIt } = await import('markdown-it');
  // An image would be loaded from another site.
  const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true }).disable('image');
  markdown.core.ruler.push('fit the page', ({ tokens }) => {
    for (const token of tokens) {
      // The page has its own first two levels of heading.
      if (token.type.startsWith('heading_')) token.tag = 'h3';
      for (const link of token.children ?? [])
        if (link.type === 'link_open') link.attrSet('rel', 'nofollow ugc noopener');
    }
  });
  return markdown;
}

/** A gathering's Markdown as HTML. Markup that its author typed stays text. */
export const descriptionHtml = async (text: string | null): Promise<string> =>
  text ? (await (loading ??= load())).render(text) : '';

/** The words alone, for a preview of the page. */
export async function descriptionText(text: string | null): Promise<string> {
  const blocks = text ? (await (loading ??= load())).parse(text, {}) : [];
  const words = blocks.map(({ children }) =>
    (children ?? []).map(({ type, content }) => (type.endsWith('break') ? ' ' : content)).join(''),
  );
  return words.filter(Boolean).join(' ');
}
