import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Dialect } from '../../../../asl/syntax/ast.ts';
import type { InstructionGroup } from '../../../page.ts';
import { faultOn, isBlank, type Line } from '../line.ts';

export const formatVersion = 1;

const groups: readonly InstructionGroup[] = ['base', 'simd', 'sve', 'sme'];
const dialects: readonly Dialect[] = ['asl0', 'asl1'];

export interface FrontMatter {
  readonly group?: InstructionGroup;
  readonly dialect?: Dialect;
  /** Empty if the page is of a format that this release cannot read. */
  readonly body: readonly Line[];
  readonly faults: readonly Diagnostic[];
}

/** Undefined if the text is not a clean page. */
export function readFrontMatter(lines: readonly Line[]): FrontMatter | undefined {
  const start = lines.findIndex((line) => !isBlank(line));
  const marker = lines.find((line, index) => index > start && !isBlank(line));
  if (lines[start]?.text.trim() !== '---' || !marker?.text.startsWith('aslrun:')) return undefined;
  const version = entryOf(marker).value;
  if (version !== String(formatVersion)) {
    const message = `this page is in format ${version}, and this aslrun reads format ${formatVersion}`;
    return { body: [], faults: [faultOn(marker, 'page-version', message, { hint: 'update aslrun' })] };
  }
  const end = lines.findIndex((line, index) => index > start && line.text.trim() === '---');
  if (end === -1)
    return { body: [], faults: [faultOn(marker, 'page-format', 'no "---" ends the front matter')] };
  const faults: Diagnostic[] = [];
  let group: InstructionGroup | undefined;
  let dialect: Dialect | undefined;
  for (const line of lines.slice(lines.indexOf(marker) + 1, end).filter((each) => !isBlank(each))) {
    const { key, value } = entryOf(line);
    if (key === 'group') group = groups.find((known) => known === value);
    if (key === 'dialect') dialect = dialects.find((known) => known === value);
    if ((key === 'group' && group) || (key === 'dialect' && dialect)) continue;
    const hint = `the keys are group (${groups.join(', ')}) and dialect (${dialects.join(', ')})`;
    faults.push(faultOn(line, 'page-format', `"${line.text.trim()}" is not understood`, { hint }));
  }
  return { group, dialect, body: lines.slice(end + 1), faults };
}

function entryOf({ text }: Line): { key: string; value: string } {
  const [key = '', ...value] = text.split(':');
  return { key: key.trim(), value: value.join(':').trim() };
}
