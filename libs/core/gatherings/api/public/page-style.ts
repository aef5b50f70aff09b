/** The app's look, for pages that load none of the app. */
export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #f5f0e5; --sheet: #fffdf8; --ink: #221e1a; --dim: #5c554b; --line: #e0d7c4; --gold: #b8963e; --bad: #a3221b;
  --field: color-mix(in srgb, var(--accent) 70%, #000); --link: var(--field); }
@media (prefers-color-scheme: dark) { :root { --page: #191715; --sheet: #23211e; --ink: #e9e4da; --dim: #b3ada2; --line: #3d3933; --bad: #ffaaa2;
  --link: color-mix(in srgb, var(--accent) 35%, #fff); } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 1rem/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
h1, h2, h3 { font-family: Georgia, serif; line-height: 1.2; margin: 0 0 .5rem; }
h1 { font-size: clamp(1.8rem, 1.2rem + 3vw, 2.9rem); }
h3 { font-size: 1.1rem; }
a { color: var(--link); }
p { margin: 0 0 .6rem; }
header { background: var(--field); color: #fffaf0; border-bottom: 5px double var(--gold); }
header a { color: inherit; }
header > div, main, footer { max-width: 46rem; margin: auto; padding: 1.25rem 1rem; }
.kingdom { display: inline-flex; align-items: center; gap: .6rem; min-height: 2.75rem; margin-bottom: .75rem; font-family: Georgia, serif; }
.kingdom img { height: 2.25rem; }
.lead { font-size: 1.15rem; }
.dim, footer { color: var(--dim); }
section { background: var(--sheet); border: 1px solid var(--line); border-radius: .625rem; padding: 1rem 1.1rem; margin-bottom: 1rem; }
.cancelled { border: 2px solid var(--bad); }
.cancelled h2, .bad { color: var(--bad); }
.buttons { display: flex; flex-wrap: wrap; gap: .5rem; margin: 0 0 1rem; }
.button { display: inline-flex; align-items: center; min-height: 2.75rem; padding: 0 1rem; border: 1px solid var(--link); border-radius: .375rem;
  background: var(--sheet); text-decoration: none; font-weight: 600; }
.button.main, .button[aria-current] { background: var(--field); color: #fffaf0; }
summary { cursor: pointer; padding: .6rem 0; font-weight: 600; }
ul.rows { list-style: none; margin: 0 0 .5rem; padding: 0; }
.rows li { display: flex; gap: 1rem; padding: .65rem 0; border-top: 1px solid var(--line); }
.rows p { margin: 0; }
.rows .time { flex: none; width: 4rem; font-variant-numeric: tabular-nums; }
.rows .day { flex: none; width: 3.2rem; text-align: center; line-height: 1.2; border-left: 4px solid; align-self: start; }
.day b { display: block; font: 600 1.5rem Georgia, serif; }
@media print { header { background: none; color: #000; } .buttons, details { display: none; } }`;
