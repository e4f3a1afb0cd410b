// Reads a line of assembly source: labels, directives and instructions, with semicolons between them.
import { InputError } from '../../../asl/diagnostic.ts';
import type { Assembler } from '../../../instructions/assembly/assembler.ts';
import { checkLength } from '../../../instructions/assembly/statement.ts';
import type { Content } from '../items.ts';
import { readDirective } from './directives.ts';
import { splitUnquoted } from './literals.ts';
import { wordsIn } from './words.ts';

const leadingLabels = /^(?:\s*[\w.$]+\s*:(?!\w+:))*/;

/** A semicolon starts a comment, unless a statement seems to follow it. For Apple's tools it always does. */
export function statementsIn(line: string, assembler: Assembler, isApple: boolean): string[] {
  const [first = '', ...rest] = splitUnquoted(line, ';').map((piece) => piece.trim());
  if (isApple) return splitUnquoted(first, '%%');
  if (first === '') return [];
  const isData = /^\.(?!inst)/.test(first.replace(leadingLabels, '').trim());
  const comment = rest.findIndex((piece) => !seemsStatement(piece, assembler, isData));
  return [first, ...(comment === -1 ? rest : rest.slice(0, comment))];
}

export function readSourceStatement(statement: string): Content[] {
  const [prefix = ''] = leadingLabels.exec(statement) ?? [];
  const labels = (prefix.match(/[\w.$]+/g) ?? []).map((name): Content => ({ kind: 'label', name }));
  return [...labels, ...readBody(statement.slice(prefix.length).trim())];
}

function readBody(text: string): Content[] {
  if (text === '') return [];
  if (text.includes('/*') && !text.includes('"'))
    throw new InputError('the comment that starts here has no end');
  const words = wordsIn(text);
  if (words) return words;
  const [, name, expression = ''] = /^([A-Za-z_.$][\w.$]*)\s*=(.*)/.exec(text) ?? [];
  if (name) return [{ kind: 'definition', name, expression }];
  if (text.startsWith('.')) return readDirective(text);
  checkLength(text);
  return [{ kind: 'instruction', text }];
}

/** A misspelt instruction must not pass for a comment, so the look of an operand is enough. */
function seemsStatement(piece: string, assembler: Assembler, followsData: boolean): boolean {
  const body = piece.replace(leadingLabels, '').trim();
  const text = body.toLowerCase().replace(/\s+/g, ' ').slice(0, 200);
  if (text === '' || /^\.\w/.test(text)) return true;
  // A number after data, or after "note:", is a remark on it.
  if (/^(?:0x[\da-f]+|[\da-f]{8}|(?:\\x|\[?0x)?[\da-f]{2}(?:[ ,\\]+(?:0?x)?[\da-f]{2}){3,}\]?)$/.test(text))
    return !followsData && body === piece;
  if (/^[\w.]+ [{[ ]*(?:#|[a-z]{1,2}\d+(?:[,.[/]|$| ,)|[a-z]{2,3}[,.[])/.test(text)) return true;
  const [, mnemonic, target] = /^([\w.]+) (\S+(?: ?[-+] ?\w+)?)$/.exec(text) ?? [];
  if (target && assembler.attempt(`${mnemonic} .`)) return true;
  if (/^[\w.]+ (?:\d|[\w.$]+ ?,)/.test(text) && assembler.knowsMnemonic(text)) return true;
  return assembler.attempt(text) !== undefined;
}
