// A symbol's name may be described several times on a page, once "For the … variant".
import type { AssemblerSymbol, Encoding, EncodingClass, Page } from '../../pages/page.ts';

/** Twice the longest in Arm's releases. */
const maxDescriptionLength = 8000;
const variantHeading = /^For the (.+?) variants?: */;

/** The one description of `name` that is for this encoding, without its heading. */
export function symbolFor(
  page: Page,
  encodingClass: EncodingClass,
  encoding: Encoding,
  name: string,
): AssemblerSymbol | undefined {
  const named = page.symbols.filter((symbol) => symbol.name === name);
  const linked = named.filter(({ id }) => id !== undefined && encoding.symbolIds?.includes(id));
  const own = linked.length > 0 ? linked : named;
  if (own.some(({ description }) => description.length > maxDescriptionLength)) return undefined;
  const candidates = own.flatMap(splitVariants);
  const scores = candidates.map(({ description }) =>
    closeness(description, encodingClass.name, encoding.label),
  );
  const highest = Math.max(...scores);
  const best = candidates.filter((_, index) => scores[index] === highest);
  const bodies = best.map((symbol) => ({
    ...symbol,
    description: symbol.description.replace(variantHeading, ''),
  }));
  const meanings = new Set(bodies.map(({ description, table }) => JSON.stringify([description, table])));
  return meanings.size === 1 ? bodies[0] : undefined;
}

function splitVariants(symbol: AssemblerSymbol): AssemblerSymbol[] {
  if (symbol.table) return [symbol];
  return symbol.description
    .split(/ (?=For the [^.:]+ variants?:)/)
    .map((description) => ({ ...symbol, description }));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

/** Names hold commas and "and" themselves, so without quotes any short run of pieces may be one name. */
function namesIn(heading: string): string[] {
  if (heading.includes('"')) return heading.split('"').filter((_, index) => index % 2 === 1);
  const pieces = heading.split(/(,? and |, )/);
  return pieces.flatMap((_, from) =>
    from % 2 ? [] : [1, 3, 5].map((count) => pieces.slice(from, from + count).join('')),
  );
}

/** How well a heading names the encoding: exactly, or by some of its words. No heading beats one for others. */
function closeness(description: string, className: string, label: string): number {
  const heading = variantHeading.exec(description)?.[1];
  if (heading === undefined) return 1;
  const exact = [label, className, `${label} ${className}`, `${className} ${label}`].map(
    (name) => `${wordsOf(name)}`,
  );
  const own = wordsOf(`${className} ${label}`);
  const scores = namesIn(heading).map((name) => {
    const words = wordsOf(name);
    if (!words.every((word) => own.includes(word))) return 0;
    return (exact.includes(`${words}`) ? 100 : 0) + 2 * words.length + (name === heading ? 1 : 0);
  });
  return Math.max(0, ...scores);
}
