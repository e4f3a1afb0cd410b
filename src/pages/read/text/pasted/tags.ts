// HTML tags look just like slices (`mask<i>`) and symbols (`<b>`), so a short one counts only if it is closed.
import { type Line, rewrite } from '../line.ts';

const alwaysMarkup =
  /<\/?(?:pre|code|span|div|strong|sup|sub|font|mark|ins|math|img|ul|ol|li|dl|h[1-6])(?:\s[^<>]{0,400})?\/?>|<[a-z]+\s+[a-z-]+=[^<>]{0,800}>/g;
const styleTags = new Set(['a', 'b', 'i', 'u', 'p', 'em', 'tt']);
const tag = /<(\/?)([a-z][\w|]{0,15})>/g;

export function withoutTags(original: Line): Line {
  if (!original.text.includes('<')) return original;
  const quoted = rewrite(original, /<q>([^<>]{1,80})<\/q>/g, ([, text]) => `"${text}"`);
  const line = rewrite(rewrite(quoted, /<!--.{0,400}?-->/g, ''), alwaysMarkup, '');
  const closed = closedTags(line.text);
  return rewrite(line, tag, ({ 0: text, 1: slash, 2: name = '', index }) => {
    if (slash) return '';
    if (!closed.has(index)) return text;
    const isEmpty = line.text.startsWith(`</${name}>`, index + text.length);
    return styleTags.has(name) && !isEmpty ? '' : `<${symbolCase(name)}>`;
  });
}

/** The offsets of the opening tags that the line also closes. */
function closedTags(text: string): Set<number> {
  const open = new Map<string, number[]>();
  const closed = new Set<number>();
  for (const { 1: slash, 2: name = '', index } of text.matchAll(tag)) {
    const offsets = open.get(name) ?? [];
    open.set(name, offsets);
    // A link's opening tag has attributes and is gone already: its end closes nothing.
    if (!slash) offsets.push(index);
    else if (name !== 'a') closed.add(offsets.pop() ?? -1);
  }
  return closed;
}

/** A converter that takes `<Zd>` for a tag writes `<zd></zd>`. */
function symbolCase(name: string): string {
  if (/^(?:t[abs]?|v[ab]?|r|[bhsdqwxvzp](?:d|n|m|t|a|s|g|v|k|dn|da|dm)\d?(?:\|\w+)?)$/.test(name)) {
    return name === 'dn' || name === 'da' ? name : name.replace(/^.|\|.*/g, (part) => part.toUpperCase());
  }
  return name.replace(/^(?:pn(?=[dgn]$)|za(?=(?:d|da|n|t)$)|hv$)|\|.*/, (part) => part.toUpperCase());
}
