// Reads the "Alias Conditions" table: a title, perhaps a variant, and a condition in each row.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { sourceOf } from '../../../../asl/source.ts';
import type { AliasRule } from '../../../page.ts';
import { looseCells } from '../cells.ts';
import { faultOn, isBlank, type Line, singleSpaced, sliceLine, sourceOfLines, trimLine } from '../line.ts';

const title = /^[A-Z][A-Z\d]+(?:, [A-Z][A-Z\d]+)*(?: \([^()=]*\))?(?= |$)/;
const conditionStart =
  /(?<=^| )(?:Unconditionally|Never|[!(]|\w+\(|[\w:.<>[\]]+ (?:[=!<>]=?|IN|\+|&&)(?: |$))/;

export function readAliasTable(rows: readonly Line[], faults: Diagnostic[]): AliasRule[] {
  const entries: Line[][] = [];
  for (const row of rows) {
    const cells = looseCells(row).filter((cell) => !isBlank(cell));
    const [first, ...rest] = cells;
    if (!first || first.text.length > 1000 || /^(?:Alias|Of variant|Is preferred when)\b/i.test(first.text))
      continue;
    const [name] = /^\w+ (?:[=!]=|IN) /.test(first.text) ? [] : (title.exec(first.text) ?? []);
    if (name)
      entries.push([sliceLine(first, 0, name.length), trimLine(sliceLine(first, name.length)), ...rest]);
    else entries.at(-1)?.push(...cells);
  }
  return entries.flatMap((cells) => ruleOf(cells, faults) ?? []);
}

function ruleOf([name, ...cells]: readonly Line[], faults: Diagnostic[]): AliasRule | undefined {
  if (!name) return undefined;
  const index = cells.findIndex(({ text }) => conditionStart.test(text));
  const cell = cells[index];
  const offset = cell?.text.search(conditionStart) ?? 0;
  const source = cell && sourceOfLines([sliceLine(cell, offset), ...cells.slice(index + 1)]);
  if (!cell || !source) {
    faults.push(
      faultOn(name, 'syntax-line-preference', `the condition for the alias ${name.text} is missing`),
    );
    return undefined;
  }
  const variant = singleSpaced(
    [...cells.slice(0, index).map(({ text }) => text), cell.text.slice(0, offset)].join(' '),
  );
  const [word] = /^(?:Unconditionally|Never)\b/.exec(source.text) ?? [];
  const preferredWhen = word
    ? sourceOf(cell.file, word === 'Never' ? 'FALSE' : 'TRUE', cell.number)
    : { ...source, text: source.text.replaceAll('\n', ' ') };
  return { title: name.text, ...(variant && { variant }), preferredWhen };
}
