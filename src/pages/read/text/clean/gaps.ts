// The marks that a draft has in place of lost text.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { faultOn, type Line, rewrite } from '../line.ts';

export const draftNotice = 'this page is a draft: ';

const opening = '[[LOST';
const marks = /\[\[LOST:?(.*?)(?:\]\]|$)/g;

export function withoutGaps(text: string): string {
  return text.replace(marks, '');
}

export function gapMark(what: string): string {
  return `${opening}: ${what.replace(/\s+/g, ' ').replaceAll(']]', '] ]').replaceAll('`', "'")} ]]`;
}

/** The lines without their marks, each of which is an error. */
export function takeGaps(lines: readonly Line[], faults: Diagnostic[]): Line[] {
  return lines.map((line) =>
    rewrite(line, marks, ({ 1: what = '', index: offset }) => {
      const hint = 'put it right, and delete the mark';
      faults.push(faultOn(line, 'draft-gap', draftNotice + what.trim(), { offset, hint }));
      return '';
    }),
  );
}
