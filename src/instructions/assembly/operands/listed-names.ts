// Names that older pages list in prose and not in a table: barrier options and prefetch operations.
import type { BitPattern } from '../../../pages/page.ts';
import { anyWord, merge, parseBits, patternOf } from '../bits.ts';
import type { Described } from './facts.ts';
import { nameReading, type Reading } from './operand.ts';

interface Listed {
  readonly name: string;
  readonly when: BitPattern;
}

/** "NAME Some prose, encoded as CRm = 0b1111" or "NAME Some prose, encoded in the "Rt<0>" field as 1". */
const item =
  /(?:^|[.:]) ?-? ?([A-Z][A-Z\d]+):? .*?[Ee]ncoded (?:as "?(\w+)"? =|in the "([^"]+)" fields? as) (?:0b)?([01]+)\b/g;

/** The number of names multiplies with each part. */
const maxParts = 3;

/** Reads one list, or a name that is "defined as <type><policy>" with a list for each part. */
export function listedReadings(symbol: Described): Reading[] | undefined {
  const lists = symbol.description.split(/Values are:|<\w+> is one of:/).slice(1);
  if (lists.length > maxParts) return undefined;
  const names = lists.map((list) => listedIn(list, symbol)).reduce(joinParts, [{ name: '', when: anyWord }]);
  return names.length > 0 ? names.map(({ name, when }) => nameReading(when, name)) : undefined;
}

function listedIn(list: string, { fields }: Described): Listed[] {
  return [...list.matchAll(item)].flatMap(([, name = '', field, quoted, digits = '']) => {
    const when = patternOf(parseBits(field ?? quoted ?? '', fields) ?? [], digits);
    return when ? { name, when } : [];
  });
}

function joinParts(heads: readonly Listed[], tails: readonly Listed[]): Listed[] {
  return heads.flatMap((head) =>
    tails.flatMap((tail) => {
      const when = merge(head.when, tail.when);
      return when ? { name: head.name + tail.name, when } : [];
    }),
  );
}
