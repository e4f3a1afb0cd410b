// Finds top-level declarations and their names without a grammar, so that each is parsed only when needed.
import type { Definition } from '../definitions.ts';
import { type Source, sliceSource } from '../source.ts';
import type { Dialect } from './ast.ts';
import { blankComments, bracketStep, tokensOf } from './scan.ts';

const qualifiers = new Set(['impdef', 'implementation', 'pure', 'readonly', 'noreturn']);
const routineWords = new Set(['func', 'accessor', 'getter', 'setter']);
const storageWords = new Set(['type', 'let', 'var', 'constant', 'config', 'pragma']);
const blockWords = new Set(['case', 'for', 'while', 'try', ...routineWords]);
const beforeStatement = new Set([';', '=>', 'do', 'begin', 'repeat', 'try', 'getter', 'setter', 'end']);

/** Text that declares nothing gives a definition without names, so that checking still reports it. */
export function splitDefinitions(source: Source, dialect: Dialect): Definition[] {
  const code = blankComments(source.text);
  const starts = dialect === 'asl0' ? marginStarts(code) : keywordStarts(code);
  const spans = starts.map((start, index) => ({
    start: startOfIndent(code, start),
    end: start + code.slice(start, starts[index + 1]).trimEnd().length,
  }));
  const namesOf = dialect === 'asl0' ? asl0Names : asl1Names;
  // Each part is cut from what the last one left, so that no line is counted twice.
  let rest = source;
  let offset = 0;
  return spans.map(({ start, end }) => {
    rest = sliceSource(rest, { start: start - offset, end: rest.text.length });
    offset = start;
    return {
      names: namesOf(code.slice(start, end)),
      source: sliceSource(rest, { start: 0, end: end - start }),
      dialect,
    };
  });
}

function startOfIndent(code: string, start: number): number {
  let at = start;
  while (code[at - 1] === ' ' || code[at - 1] === '\t') at--;
  return at;
}

/** An ASL0 declaration starts at the margin, unless the line before it is plainly unfinished. */
function marginStarts(code: string): number[] {
  const starts: number[] = [];
  let margin = Infinity;
  let unfinished = false;
  for (const { 0: line, index } of code.matchAll(/^.+/gm)) {
    const text = line.trim();
    if (text === '') continue;
    const indent = line.length - line.trimStart().length;
    if (indent <= margin && !unfinished && !/^[)\]}{=]/.test(text)) {
      starts.push(index + indent);
      margin = indent;
    }
    unfinished = ',({['.includes(text.slice(-1));
  }
  return starts;
}

/** An ASL1 declaration starts at its keyword, outside every block. `func` and `accessor` close all blocks. */
function keywordStarts(code: string): number[] {
  const starts: number[] = [];
  let depth = 0;
  // Only the statement `if` has an `end`; the expression always has an `else`.
  let openConditionals = 0;
  let atStatement = true;
  let qualified: number | undefined;
  for (const { text, start } of tokensOf(code)) {
    if (text === 'func' || text === 'accessor') depth = 0;
    const isStart = depth === 0 && (routineWords.has(text) || storageWords.has(text));
    const from = qualified ?? start;
    if ((isStart || starts.length === 0) && starts.at(-1) !== from) starts.push(from);
    qualified = qualifiers.has(text) ? from : undefined;

    if (blockWords.has(text) || (text === 'if' && atStatement)) depth++;
    else if (text === 'if') openConditionals++;
    else if (text === 'end') depth = Math.max(depth - 1, 0);
    atStatement =
      beforeStatement.has(text) || (openConditionals === 0 && (text === 'then' || text === 'else'));
    if (text === ';') openConditionals = 0;
    else if (text === 'else' && openConditionals > 0) openConditionals--;
  }
  return starts;
}

function asl1Names(text: string): string[] {
  const header =
    /^\s*(?:\w+\s+){0,4}?(?:func|accessor|[gs]etter|type|let|var|constant|config)\s+(\w+(?:\s*,[\w\s,]*)?)/;
  return [...(header.exec(text)?.[1]?.match(/\w+/g) ?? []), ...enumerationLiterals(text)];
}

function enumerationLiterals(text: string): string[] {
  const literals = /^\s*(?:type\s+\w+\s+of\s+enumeration|enumeration\s+[\w.]+)\s*\{([^}]*)/.exec(text);
  return literals?.[1]?.match(/\w+/g) ?? [];
}

/** The declared name is the last word outside brackets before the parameters, `=`, `;` or the line's end. */
function asl0Names(text: string): string[] {
  const typeName = /^\s*(?:type|enumeration|record)\s+([\w.]+)/.exec(text)?.[1];
  if (typeName) return [typeName, ...enumerationLiterals(text)];
  const header = text.trimStart().split('\n', 8).join(' \\ ');
  const names: string[] = [];
  let name = '';
  let previous = '';
  let depth = 0;
  for (const { text: word } of tokensOf(header)) {
    if (depth === 0) {
      if (word === '=' || word === ';' || (word === '\\' && name !== '' && previous !== ',')) break;
      if (word === ',') names.push(name);
      else if (/^(?:bits?|integer|boolean|real|array|constant|typeof)$/.test(word)) name = '';
      else if (/^\w/.test(word)) name = previous === '.' ? `${name}.${word}` : word;
    }
    depth += bracketStep(word);
    previous = word;
  }
  return [...names, name].filter((found) => found !== '');
}
