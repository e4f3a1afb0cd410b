// Characters that were escaped for HTML, or decoded with the wrong character set.
import { type Line, rewrite } from '../line.ts';
import { plainTypography } from '../typography.ts';

/** What Windows-1252 makes of the bytes from 0x80 to 0x9f. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const continuation = `[\\x80-\\xbf${windows1252}]`;
const misreadUtf8 = new RegExp(`[ÂÃÎÐÑ]${continuation}|[âï]${continuation}{2}|Â(?= |$)`, 'g');

/** Undoes UTF-8 that was read as Windows-1252 or Latin-1. */
export function withoutMojibake(line: Line): Line {
  return rewrite(line, misreadUtf8, ([text]) => {
    if (text === 'Â') return '';
    const bytes = [...text].map((mark) =>
      windows1252.includes(mark) ? 0x80 + windows1252.indexOf(mark) : mark.charCodeAt(0),
    );
    return new TextDecoder().decode(Uint8Array.from(bytes));
  });
}

const entities: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lt: '<',
    gt: '>',
    amp: '&',
    quot: '"',
    ldquo: '"',
    rdquo: '"',
    apos: "'",
    lsquo: "'",
    rsquo: "'",
    nbsp: ' ',
    minus: '-',
    ndash: '-',
    copy: '©',
  }),
);

export function withoutEntities(line: Line): Line {
  return rewrite(line, /&(?:#(\d{2,5}|x[\da-fA-F]{2,4})|([a-z]{2,5}));/g, ([text, code, name = '']) => {
    if (!code) return entities.get(name) ?? text;
    return plainTypography(String.fromCodePoint(Number(code.replace('x', '0x')))).replace(/[\n\r]/, ' ');
  });
}
