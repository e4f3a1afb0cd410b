// ASL1's tokens, each with the classes that asl1.grammar may ask for.
import { blankComments } from '../../../asl/syntax/scan.ts';

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly kind?: 'NAME' | 'LITERAL' | 'MASK' | 'OPERATOR' | 'END';
}

const words = (text: string) => new Set(text.split(/\s+/));

const operators = words('+ - * / ^ << >> == != < <= > >= && || ==> <=> :: ++ AND OR XOR DIV DIVRM MOD');

const keywords = words(`accessor ARBITRARY array as assert begin bit bits boolean case catch collection config
  constant do downto else elsif end enumeration exception for func getter if impdef implementation IN integer
  let looplimit noreturn NOT of otherwise pass pragma print println pure readonly real record recurselimit
  repeat return setter string subtypes then throw to try type unreachable until var when where while with`);

/** The arrows of earlier drafts are whole tokens too, so that a message can name them. */
const token =
  /\d\w*(?:\.\d\w*)?|\w+|"(?:[^"\\]|\\.)*"|'[^']*'|==>|<=>|<->|-->|[=!<>]=|=>|&&|\|\||<<|>>|[:+*]:|\+\+|\.\.|\[\[|\S/g;

export function tokensOf(text: string): Token[] {
  const code = blankComments(text);
  const tokens = Array.from(code.matchAll(token), ({ 0: word, index }) => ({
    text: word,
    start: index,
    kind: kindOf(word),
  }));
  return [...tokens, { text: '', start: code.trimEnd().length, kind: 'END' }];
}

function kindOf(text: string): Token['kind'] {
  if (operators.has(text)) return 'OPERATOR';
  if (/^(?:\d|TRUE$|FALSE$|'[01 ]*'$|"(?:[^\\]|\\[nt"\\])*"$)/.test(text)) return 'LITERAL';
  if (text.startsWith("'")) return 'MASK';
  return /^(?!__)[A-Za-z_]/.test(text) && !keywords.has(text) ? 'NAME' : undefined;
}
