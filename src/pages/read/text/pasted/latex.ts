// Converters take angle brackets and underlined names for mathematics, and write them in LaTeX.
import { type Line, rewrite } from '../line.ts';

const commands: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lt: '<',
    gt: '>',
    textless: '<',
    textgreater: '>',
    le: '<=',
    leq: '<=',
    ge: '>=',
    geq: '>=',
    ne: '!=',
    neq: '!=',
    ll: '<<',
    gg: '>>',
    mid: '|',
    vert: '|',
    parallel: '||',
    times: '*',
    ast: '*',
    cdot: '*',
    colon: ':',
    prime: "'",
    lbrace: '{',
    rbrace: '}',
    lbrack: '[',
    rbrack: ']',
    sharp: '#',
    quad: ' ',
    qquad: ' ',
    left: '',
    right: '',
    rm: '',
    tt: '',
    bf: '',
    it: '',
    displaystyle: '',
  }),
);

const styled =
  /\\(?:math[a-z]{2,4}|text(?:[a-z]{2}|normal)?|underline|operatorname|boldsymbol|mbox|emph) ?\{((?:\\.|[^{}\\]){0,200})\}/g;
const deepestStyle = 4;

export function withoutLatex(original: Line): Line {
  if (!/[\\$]/.test(original.text)) return original;
  let line = rewrite(original, /\$\$|^\s*\\[[\]]\s*$|\\(?:begin|end)\{[a-z*]+\}(?:\{[lcr|]+\})?/g, '');
  line = rewrite(line, /\$([^$"]{1,400})\$/g, ([, inner = '']) => inner);
  for (let depth = 0; depth < deepestStyle; depth++) line = rewrite(line, styled, ([, inner = '']) => inner);
  line = rewrite(line, /(?<=(?:\\rangle|>) ?)\\cdot\b/g, '.');
  line = rewrite(line, /\\langle ?| ?\\rangle/g, ([text]) => (text.includes('langle') ? '<' : '>'));
  line = rewrite(line, /\\([a-z]+)/g, ([text, name = '']) => commands.get(name) ?? text);
  return rewrite(line, /\\[,; ]/g, ' ');
}
