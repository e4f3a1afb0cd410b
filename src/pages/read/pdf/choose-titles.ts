// What `--only` picks: a title, a glob over titles, a mnemonic, or a section's number.
import { InputError } from '../../../asl/diagnostic.ts';
import { didYouMean } from '../../../asl/spelling.ts';
import type { Title } from './landmarks.ts';

/** Case and punctuation do not count, so `add_immediate` picks "ADD (immediate)". */
function keyOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z\d*?]+/g, ' ')
    .trim();
}

export function picks(pattern: string, { title, section }: Title): boolean {
  if (pattern.trim().toUpperCase() === section) return true;
  const glob = keyOf(pattern).replace(/\*+/g, '.*').replaceAll('?', '.');
  const form = new RegExp(`^${glob}$`);
  const [names = '', qualifier = ''] = title.split(/(?=\()/, 2);
  const mnemonics = names.split(',');
  const spellings = [
    title,
    `${section} ${title}`,
    ...mnemonics,
    ...mnemonics.map((name) => `${name} ${qualifier}`),
  ];
  return spellings.some((spelling) => form.test(keyOf(spelling)));
}

export function requireEachToPick(patterns: readonly string[], titles: readonly Title[]): void {
  const idle = patterns.find((pattern) => !titles.some((title) => picks(pattern, title)));
  if (idle === undefined) return;
  const hint =
    didYouMean(
      idle,
      titles.map(({ title }) => title),
    ) ?? `it has ${listOf(titles)}`;
  throw new InputError(`no instruction in the PDF has the title "${idle}"; ${hint}`);
}

export function listOf(titles: readonly Title[]): string {
  const shown = titles.slice(0, 5).map(({ title }) => `"${title}"`);
  return titles.length > shown.length ? `${shown.join(', ')} and more` : shown.join(', ');
}
