// A page's pseudocode, each line marked with what became of its branches.
import { positionAt, type Source } from '../../asl/source.ts';
import type { Page } from '../../pages/page.ts';
import type { PageRun } from '../run-page.ts';

export interface ListedLine {
  readonly number: number;
  readonly text: string;
  /** Absent from a line without a branch. */
  readonly taken?: 'all' | 'some' | 'none';
}

export interface ListedBlock {
  readonly heading: string;
  readonly lines: readonly ListedLine[];
}

export function listingOf(page: Page, arms: PageRun['arms']): ListedBlock[] {
  const blocks: [string, Source | undefined][] = [
    ...page.classes.map(({ name, decode }): [string, Source | undefined] => [
      name ? `Decode: ${name}` : 'Decode',
      decode,
    ]),
    ['Shared decode', page.sharedDecode],
    ['Operation', page.operation],
  ];
  return blocks.flatMap(([heading, source]) => (source ? { heading, lines: linesOf(source, arms) } : []));
}

function linesOf(source: Source, arms: PageRun['arms']): ListedLine[] {
  return Array.from(source.text.matchAll(/^.*$/gm), ({ 0: text, index }): ListedLine => {
    const here = arms.filter(
      ({ place }) => place.source === source && place.start >= index && place.start < index + text.length,
    );
    const count = here.filter(({ taken }) => taken).length;
    const taken = count === here.length ? 'all' : count > 0 ? 'some' : 'none';
    return { number: positionAt(source, index).line, text, ...(here.length > 0 && { taken }) };
  });
}
