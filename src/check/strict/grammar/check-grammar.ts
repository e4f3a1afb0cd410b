// Holds a text that has parsed against ASL1's exact grammar, and gives the first place where it departs.
import { type Diagnostic, diagnosticAt } from '../../../asl/diagnostic.ts';
import type { Source } from '../../../asl/source.ts';
import grammar from './asl1.grammar?raw';
import { Recogniser } from './recogniser.ts';
import { tokensOf } from './tokens.ts';

/** Each pattern is tried on the tokens around the fault, with a `▶` before the one at fault. */
const hints: readonly (readonly [RegExp, string])[] = [
  [/end ▶/, 'write `end;`'],
  [
    /(?:begin|then|else|do|=>|[gs]etter|try|repeat) ▶ (?:end|els|when|otherwise|catch|until)/,
    'an empty block needs `pass;`',
  ],
  [/▶ elsif/, 'in an expression, write `else if`'],
  [/▶ -->/, 'write `==>`'],
  [/▶ <->/, 'write `<=>`'],
  [/▶ EOR/, 'write `XOR`'],
  [/UNKNOWN ▶ :/, 'write `ARBITRARY`'],
  [/array ▶/, 'write `array [[n]] of T`'],
  [/(?:record|exception|collection|with)(?: \{)? ▶/, 'without fields, write `{-}`'],
  [/integer \{ - ▶/, 'write `integer{}`'],
  [
    /\w \{ ▶ [,}]/,
    'only the value of a declaration with a type may leave a parameter out; a record without fields is `{-}`',
  ],
  [/(?:let|var|constant|config) ▶ -|- ▶ \)/, 'a declaration must name a variable; `- = …;` discards a value'],
  [/▶ constant/, 'inside a routine, write `let`'],
  [/▶ [gs]etter/, 'write both halves inside one `accessor`'],
  [/throw ▶ ;/, 'name the exception in its `when`, and throw that'],
  [/IN ▶ '/, 'put the mask in braces'],
  [/▶ __/, 'names that start with `__` are reserved'],
  [/▶ "/, 'a string has only the escapes \\n, \\t, \\" and \\\\'],
];

const classNames: Readonly<Record<string, string>> = { NAME: 'a name', LITERAL: 'an expression' };
const mostExpected = 4;

let recogniser: Recogniser | undefined;

export function checkGrammar(source: Source, rule: 'declarations' | 'statements'): Diagnostic[] {
  recogniser ??= new Recogniser(grammar);
  const tokens = tokensOf(source.text);
  const mismatch = recogniser.mismatch(tokens, rule);
  const found = mismatch && tokens[mismatch.position];
  if (!found) return [];
  const before = tokens.slice(Math.max(mismatch.position - 3, 0), mismatch.position).map(({ text }) => text);
  const around = [...before, '▶', found.text].join(' ');
  const hint = hints.find(([pattern]) => pattern.test(around))?.[1] ?? describe(mismatch.expected);
  const message = `ASL1 does not allow ${found.kind === 'END' ? 'the text to end' : `\`${found.text}\``} here`;
  return [diagnosticAt({ source, start: found.start }, 'grammar', message, { hint })];
}

function describe(expected: readonly string[]): string | undefined {
  if (expected.length > mostExpected) return undefined;
  return `expected ${expected.map((word) => classNames[word] ?? `\`${word}\``).join(' or ')}`;
}
