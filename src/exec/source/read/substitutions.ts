// What must be done to the lines of a source as text, before they are read.
import { InputError } from '../../../asl/diagnostic.ts';
import { symbolName } from '../items.ts';
import { numberIn } from './directives.ts';

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
  /** Why the line cannot be used. */
  readonly fault?: string;
}

/** After `.rept` has been carried out. */
export const maxLines = 1_000_000;

/** Compiler Explorer shows C++ names in full, as in `square(int):`. They become names that need no quotes. */
export function withPlainNames(lines: readonly Line[]): readonly Line[] {
  const declared = lines.flatMap(
    ({ text }) => /^("[^"]+"|[\w~][^;`"]*[)>][\w: ]*):\s*(?:;.*)?$/.exec(text.slice(0, 1000))?.[1] ?? [],
  );
  const names = declared.filter((name) => !/^(?:0x)?[\da-f]+ <|^Dump of /.test(name));
  if (names.length === 0) return lines;
  const longestFirst = names.toSorted((first, second) => second.length - first.length);
  const pattern = new RegExp(longestFirst.map((name) => name.replace(/\W/g, '\\$&')).join('|'), 'g');
  const plain = (name: string) => name.replaceAll('"', '').replace(/[^\w.]/g, '$');
  return lines.map((line) =>
    /^\s*\.(?:asci[iz]|string)\b/.test(line.text)
      ? line
      : { ...line, text: line.text.replace(pattern, plain) },
  );
}

/** Carries out `count .req x0`, until `.unreq count`. */
export function withRegisterAliases(lines: readonly Line[]): readonly Line[] {
  const aliases = new Map<string, string>();
  const replace = (name: string) => name.replace(/^\w+/, (stem) => aliases.get(stem) ?? stem);
  return lines.map((line) => {
    const [, name, register = ''] = /^\s*(\w+)\s+\.req\s+(\w+)/.exec(line.text) ?? [];
    if (name) aliases.set(name, replace(register));
    const dropped = /^\s*\.unreq\s+(\w+)/.exec(line.text)?.[1];
    if (dropped) aliases.delete(dropped);
    if (name || dropped) return { ...line, text: '' };
    if (aliases.size === 0 || line.text.includes('"')) return line;
    const [head = ''] = /^\s*(?:[\w.$]+:\s*)*[\w.]*/.exec(line.text) ?? [];
    return { ...line, text: head + line.text.slice(head.length).replace(symbolName, replace) };
  });
}

/** Carries out `.rept N` up to its `.endr`. */
export function withRepeats(lines: readonly Line[]): readonly Line[] {
  const result: Line[] = [];
  const open: { line: Line; start: number }[] = [];
  for (const line of lines) {
    const block = /^\s*\.endr\b/.test(line.text) ? open.pop() : undefined;
    if (block) repeat(result, block.start, block.line);
    else if (/^\s*\.rept\b/.test(line.text)) open.push({ line, start: result.length });
    else result.push(line);
  }
  return [...result, ...open.map(({ line }) => ({ ...line, fault: 'this .rept has no .endr' }))];
}

function repeat(lines: Line[], start: number, head: Line): void {
  const body = lines.splice(start);
  try {
    const most = Math.floor((maxLines - lines.length) / Math.max(1, body.length));
    const count = numberIn(head.text.replace(/^\s*\.rept|;.*/g, ''), most);
    for (let done = 0; done < count; done++) for (const line of body) lines.push(line);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    lines.push({ ...head, fault: `.rept: ${error.message}` });
  }
}
