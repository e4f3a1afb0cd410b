// Lines of assembler syntax: telling them from headings, and undoing the spaces that converters add.
import { singleSpaced } from '../line.ts';

const longestSyntax = 1000;

export function tidySyntax(text: string): string {
  return singleSpaced(text)
    .replace(/< ?([\w|{} +-]{1,24}?) ?>/g, (_, name: string) => `<${tidyName(name)}>`)
    .replace(/ ?([./|]) ?/g, '$1')
    .replace(/(?<!\{) ?, ?/g, ', ')
    .replace(/([#[(]) | ([\])!])/g, '$1$2')
    .replace(/\{ ,/g, '{,')
    .replace(/(?<=\.[BHSDQ]|\.<T[a-z]?>)(?=<Z)/g, '-')
    .replace(/(?<=>|\.[BHSDQ]|\}) (?=\[<(?![XZ]))/g, '')
    .replace(/> (?=<(?:[dnmta]|dn|[nmdt]\|\w+|HV)>)/g, '>')
    .replace(/^([A-Z][A-Z\d]+)(?<!ZA\d)(?=<[A-Z]|\{ )/, '$1 ')
    .trim();
}

/** Mathematics writes `Zdn` as `Z_{dn}`. */
function tidyName(name: string): string {
  return name.replaceAll(' ', '').replace(/^([A-Z])_\{?(\w+)\}?$/, '$1$2');
}

export function symbolNamesIn(syntax: string): string[] {
  return syntax.match(/<[^<> ]+>/g) ?? [];
}

/** `mnemonics` are the title's: only they make a syntax line of a word that stands alone. */
export function isSyntaxLine(text: string, mnemonics: readonly string[]): boolean {
  if (text.length > longestSyntax) return false;
  const syntax = tidySyntax(text);
  const [, mnemonic, operands = ''] =
    /^(?!Z[AT]\d?\b)([A-Z][A-Z\d]*)(?:\{2\}|\.?<\w+>)*(?: (.*))?$/.exec(syntax) ?? [];
  if (!mnemonic || /==|!=|;|FEAT_/.test(operands) || /[a-z]{2}/.test(operands.replace(/<[^<>]*(?:>|$)/g, '')))
    return false;
  return /<[^<>]+>/.test(syntax) || mnemonics.includes(mnemonic);
}

export function isUnfinished(syntax: string): boolean {
  const count = (marks: RegExp) => syntax.match(marks)?.length ?? 0;
  return /[,.#/]$/.test(syntax) || count(/[<[{(]/g) !== count(/[>\]})]/g);
}

/** Whether `text` is the wrapped rest of the syntax line before it. */
export function continuesSyntax(syntax: string, text: string): boolean {
  if (
    syntax.length + text.length > longestSyntax ||
    /;| = |==|[a-z]{2}/.test(text.replace(/<[^<>]*>|^\w*>/g, ''))
  )
    return false;
  // A converter may put the operands on a line after the mnemonic.
  if (!syntax.includes(' ') && /^\s*[A-Z][A-Z\d]*(?:<|\s*$)/.test(text)) return true;
  return isUnfinished(syntax) || /^\s*(?:[<[{#,]|Z[AT]\d?\b)/.test(text);
}
