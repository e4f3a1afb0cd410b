// Reads text as it was posted: assembly source, a disassembler's listing, words or bytes.
import { InputError } from '../../asl/diagnostic.ts';
import type { Assembler } from '../../instructions/assembly/assembler.ts';
import { type Content, type Item, symbolName } from './items.ts';
import { type Columns, columnsOf } from './read/columns.ts';
import { readAside, readListingLine, readOopsCode } from './read/listing.ts';
import { withoutComments } from './read/literals.ts';
import { readSourceStatement, statementsIn } from './read/statements.ts';
import {
  type Line,
  maxLines,
  withPlainNames,
  withRegisterAliases,
  withRepeats,
} from './read/substitutions.ts';
import { wordsIn, wordsOfBytes } from './read/words.ts';

/** Only Apple's dialect has these. */
const appleMark = /^[ \t]*(?:\.section\s+__|\.build_version|\.subsections_via_symbols|; %bb\.)|:[ \t]+; @/;
const maxLineLength = 5000;
const preprocessorLine = /^\s*#(?:include|define|if|ifdef|ifndef|else)\b/;
const oopsLine = /(?:^|[\]:] *)Code: (?:\(?[\da-f?]{8}|bad|Unable)/;

/** A line that cannot be read gives a `fault`, and the rest are still read. */
export function readItems(text: string, assembler: Assembler): Item[] {
  const lines = linesOf(text);
  const isApple = lines.some((line) => appleMark.test(line.text));
  const listing = listingLines(lines);
  const oops = lines.filter((line) => oopsLine.test(line.text));
  const passedOver: number[] = [];
  const items: Item[] = [];

  function contentsOf(line: Line): Content[] {
    if (line.fault) throw new InputError(line.fault);
    const code = line.text.trim();
    if (line === oops[1]) return [{ kind: 'note', message: 'only the first "Code:" line was taken' }];
    if (oops.length > 0) return (line === oops[0] && readOopsCode(code)) || [];
    if (preprocessorLine.test(code))
      return [{ kind: 'note', message: 'lines for the C preprocessor are taken as comments' }];
    if (code === '' || code.startsWith('#')) return [];
    const columns = listing.get(line);
    if (columns) return readListingLine(columns, assembler);
    const aside = readAside(code);
    if (aside) return aside;
    if (listing.size > 1 && !seemsCode(code, assembler)) {
      passedOver.push(line.number);
      return [];
    }
    return statementsIn(code, assembler, isApple).flatMap(readSourceStatement);
  }

  for (const line of lines) {
    for (const content of orFault(() => contentsOf(line)))
      items.push({ ...content, line: line.number, position: items.length });
  }
  const [first] = passedOver;
  if (first !== undefined) {
    const others = passedOver.length > 1 ? ` and ${passedOver.length - 1} more` : '';
    const message = `passed over, as no part of the listing: line ${first}${others}`;
    items.push({ kind: 'note', message, line: first, position: items.length });
  }
  return withWholeWords(items);
}

function linesOf(text: string): readonly Line[] {
  // The kernel's decodecode lists the last instruction a second time.
  const [kept = ''] = text.replace(/\r\n?/g, '\n').split(/^Code starting with the faulting instruction/m, 1);
  // Mail and Markdown quote with `>`.
  const raw = kept.replace(/^(?:> ?)+/gm, '').split('\n');
  if (raw.length > maxLines) throw new InputError(`a snippet may have at most ${maxLines} lines`);
  const isTooLong = raw.map((line) => line.length > maxLineLength && !isLongData(line));
  const texts = withoutComments(raw.map((line, index) => (isTooLong[index] ? '' : line)).join('\n')).split(
    '\n',
  );
  const tooLong = `a line may have at most ${maxLineLength} characters, unless it is only data or bytes`;
  const lines = texts.map((line, index) => ({
    number: index + 1,
    text: line,
    fault: isTooLong[index] ? tooLong : undefined,
  }));
  return withRepeats(withRegisterAliases(withPlainNames(lines)));
}

function isLongData(line: string): boolean {
  const isString = /^\s*\.(?:asci[iz]|string)\s+"(?:[^"\\]|\\.)*"\s*$/.test(line);
  return isString || /^(?:\s*\.\w+\s)?(?:[-\s,"\da-f]|\\x)*$/i.test(line.replace(/0x/gi, '0'));
}

/** `10:` and `dec:` may be addresses or labels. They are labels if the text refers to them, or is no listing. */
function listingLines(lines: readonly Line[]): Map<Line, Columns> {
  const found = new Map<Line, Columns>();
  const doubtful = new Map<Line, Columns>();
  for (const line of lines) {
    const columns = columnsOf(line.text);
    if (!columns || readAside(line.text.trim())) continue;
    if (columns.format === 'spaced' && isWords(line.text)) continue;
    const { format, address = '', symbol, words, text } = columns;
    if (format !== 'colon' || /^0x/i.test(address) || symbol) found.set(line, columns);
    else if (!/[048c]$/i.test(address) || (words.length === 0 && text === '')) continue;
    else (words.length > 0 ? found : doubtful).set(line, columns);
  }
  if (doubtful.size === 0) return found;
  const texts = lines.map((line) => (found.get(line) ?? doubtful.get(line) ?? line).text);
  const named = new Set(
    texts.flatMap((text) => text.replace(/\w+ <.*|^\s*\S+/g, '').match(symbolName) ?? []),
  );
  const hasPlainCode = lines.some(
    (line) =>
      !found.has(line) && !doubtful.has(line) && /^\s*(?:\w+:\s*)?[a-z][\w.]*\s+\w+,/i.test(line.text),
  );
  for (const [line, columns] of doubtful) {
    const { address = '', text } = columns;
    const isNamed = ['', 'b', 'f'].some((direction) => named.has(address + direction));
    const isLong = address.length >= 4 && /\d/.test(address);
    const seemsSource = hasPlainCode || /^[a-f]{3}/i.test(address) || /;\s*[a-z]/i.test(text);
    const isLabel = isNamed || (!isLong && seemsSource);
    if (!isLabel) found.set(line, columns);
  }
  return found;
}

function isWords(text: string): boolean {
  return orFault(() => wordsIn(text.replace(/;.*/, '').trim()) ?? []).length > 0;
}

/** Among the lines of a listing stand lines of C, names of variables and other remarks. */
function seemsCode(line: string, assembler: Assembler): boolean {
  if (/^[\w.$]+:$|^\.[a-z]\w*\s/.test(line) || isWords(line)) return true;
  return /^[\w.]+(?:\s+[^=(\s]|$)/.test(line) && assembler.knowsMnemonic(line.slice(0, 100));
}

function orFault(read: () => Content[]): Content[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return [{ kind: 'fault', message: error.message }];
    throw error;
  }
}

/** A string of bytes may break anywhere between two lines. */
function withWholeWords(items: readonly Item[]): Item[] {
  let pending: number[] = [];
  return items.flatMap((item, index): Item[] => {
    if (item.kind !== 'code-bytes') return [item];
    const { line, position } = item;
    const bytes = Uint8Array.from([...pending, ...item.bytes]);
    const isLast = items[index + 1]?.kind !== 'code-bytes';
    const whole = isLast ? bytes.length : bytes.length - (bytes.length % 4);
    pending = [...bytes.subarray(whole)];
    const words = orFault(() =>
      wordsOfBytes(bytes.subarray(0, whole)).map((word) => ({ kind: 'word', word })),
    );
    return words.map((content) => ({ ...content, line, position }));
  });
}
