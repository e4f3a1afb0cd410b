// Guesses what part a faulty line played, so that the lines around it are not blamed as well.
import type { Dialect, Expression, Statement } from './ast.ts';
import type { Clause } from './clause.ts';
import { bracketStep, type CodeLine, firstWord, lastWord, type Token } from './scan.ts';

/** A clause of the same shape as `lines` seem to have had, which fails when it is reached. */
export function errorNodeFor(
  lines: readonly CodeLine[],
  next: CodeLine | undefined,
  dialect: Dialect,
  atMargin: boolean,
): Clause {
  const span = { start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 };
  const tokens = lines.flatMap((line) => line.tokens);
  const damage: Statement = { kind: 'damaged', declares: declaredNames(tokens), ...span };
  const condition: Expression = { kind: 'boolean', value: true, ...span };
  const word = firstWord(lines[0]);
  const is = (keyword: string) => word === keyword || (tokens.length === 1 && keyword.startsWith(word));
  const step = next ? next.indent - (lines[0]?.indent ?? 0) : -1;
  const hasBody = step > 0 || (step === 0 && /^(?:else|elsif|end|begin)$/.test(firstWord(next)));
  const marked = { damage, ...span };

  if (dialect === 'asl1' && is('end') && step <= 0) return { kind: 'end', ...marked };
  if (word === 'elsif' || word === 'else' || ((is('elsif') || is('else')) && step > 0))
    return { kind: 'elsif', condition, ...marked };
  if (word === 'until' || (is('until') && word.length > 2)) return { kind: 'until', condition, ...marked };
  if (is('catch') && word.length > 2) return { kind: 'catch', ...marked };
  if (is('case') && firstWord(next) === 'when') return { kind: 'case', value: condition, ...marked };
  const isArm = step > 0 || /^(?:when|otherwise)$/.test(firstWord(next)) || word.length > 2;
  if ((is('when') || is('otherwise')) && isArm) {
    return { kind: 'when', pattern: { kind: 'any', ...span }, ...marked };
  }
  if (is('repeat') && step > 0) return { kind: 'repeat', ...marked };
  const isLoop = dialect === 'asl0' && (word === 'for' || word === 'while');
  const isHeader = atMargin || ['if', 'for', 'while', 'func'].some(is) || lastWord(lines.at(-1)) === 'then';
  if (isLoop || (isHeader && hasBody)) return { kind: 'if', condition, ...marked };
  return { kind: 'statements', statements: [damage], ...marked };
}

/** The words before the first `=` or `:` that stand where a declaration has its names. */
function declaredNames(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  const isTuple = /^(?:let|var|constant)$/.test(tokens[0]?.text ?? '') && tokens[1]?.text === '(';
  let depth = 0;
  for (const [index, { text }] of tokens.entries()) {
    if (depth === 0 && /^(?:[=:;]|if|elsif|when|while|case|return|assert)$/.test(text)) break;
    const endsName = /^[=:;,)]?$/.test(tokens[index + 1]?.text ?? '');
    const isField = tokens[index - 1]?.text === '.';
    if (index > 0 && (depth === 0 || isTuple) && endsName && !isField && /^[A-Za-z_]/.test(text))
      names.push(text);
    depth += bracketStep(text);
  }
  return names;
}
