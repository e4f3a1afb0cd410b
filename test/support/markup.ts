// An invented page in both of Arm's forms, and ways to compare and disguise pages.
import { readFileSync } from 'node:fs';

const fixture = (name) => readFileSync(new URL(`../pages/read/fixtures/${name}`, import.meta.url), 'utf8');

export const halveHtml = fixture('halve.html');
export const halveXml = fixture('halve.xml');

/** A page without its places in the file, and without the keys in `others`. */
export function contentOf(page, ...others) {
  const dropped = new Set(['file', 'line', 'anchors', ...others]);
  return JSON.parse(JSON.stringify(page, (key, value) => (dropped.has(key) ? undefined : value)));
}

/** As a website shows a page: `pre` for code, no classes, no anchors, and headings of its own around it. */
export function asWebsite(html) {
  const body = html
    .slice(html.indexOf('<h2 '), html.indexOf('</body>'))
    .replace(/<p class="(?:pseudocode|asm-code)">(.*?)<\/p>/gs, '<pre><code>$1</code></pre>')
    .replace(/<a id="[^"]*"\/>| class="[^"]*"| href="#[^"]*"/g, '')
    .replace(/<(\w+)([^<>]*)(?<!<[bh]r)\/>/g, '<$1$2></$1>');
  const menu = '<nav><a href="/">Home</a></nav><h1>A64 Instruction Set</h1><ul><li>Operation</li></ul>';
  return `<meta charset="utf-8">${menu}<main>${body}</main><footer>Contact</footer>`;
}
