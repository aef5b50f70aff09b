import { Html, html } from './html';
import { PAGE_STYLE } from './page-style';

export interface Kingdom {
  name: string;
  site: string;
  accent: string;
  /** A whole address, since other sites fetch it for their previews. */
  arms: string;
  css: string;
}

export interface PublicPage {
  title: string;
  summary: string;
  url: string;
  heading: Html;
  body: Html;
  /** For schema.org. */
  data?: object;
}

/** Within these two elements nothing is an entity, so each has its own way to write the mark that could end it. */
const asStyle = (css: string) => new Html(css.replaceAll('<', '\\3c '));
const asScript = (data: object) => new Html(JSON.stringify(data).replaceAll('<', '\\u003c'));

/** Links leave any frame, since no other page of ours can be shown in one. */
// prettier-ignore
export const framed = (kingdom: Kingdom, { title, summary, url, heading, body, data }: PublicPage): Html => html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${kingdom.name}</title>
<base target="_top">
<link rel="icon" href="/icon.svg">
<link rel="canonical" href="${url}">
<meta name="description" content="${summary}">
<meta property="og:type" content="website">
<meta property="og:site_name" content="${kingdom.name}">
<meta property="og:title" content="${title}">
<meta property="og:description" content="${summary}">
<meta property="og:url" content="${url}">
<meta property="og:image" content="${kingdom.arms}">
<style>${asStyle(`:root { --accent: ${kingdom.accent}; }${PAGE_STYLE}\n${kingdom.css}`)}</style>
${data && html`<script type="application/ld+json">${asScript(data)}</script>`}
</head>
<body>
<header><div><a class="kingdom" href="/"><img src="${new URL(kingdom.arms).pathname.replace('icon-512.png', 'icon.svg')}" alt="">${kingdom.name}</a>${heading}</div></header>
<main>${body}</main>
<footer><a href="/events" target="_self">All coming events</a></footer>
</body>
</html>
`;
