// Pages with one token of their pseudocode changed.
import { lineAround, type Source } from '../../src/asl/source.ts';
import type { Page } from '../../src/pages/page.ts';
import type { Random } from '../../src/testgen/random.ts';

export interface Mutant {
  readonly page: Page;
  /** The changed line, with the change marked as `[old→new]`. */
  readonly change: string;
}

/** Each token may become any other of its group. */
const groups = `
  + -, * +, == !=, < <=, > >=, << >>, && ||, AND OR EOR, DIV MOD, TRUE FALSE, UInt SInt, Zeros Ones, Min Max,
  ZeroExtend SignExtend, LSL LSR, SignedSatQ UnsignedSatQ, SignedSat UnsignedSat, n m, Zn Zm, Pn Pm,
  operand1 operand2, element1 element2`
  .split(',')
  .map((group) => group.trim().split(' '));

// An operator counts only with spaces around it: otherwise it is a bracket of a slice, or a sign.
const token = /\/\/.*|'[01]+'|\w+|(?<= )[-+*<>=!&|]+(?= )|(?<=[\w)])[-+*](?=[\w(])/g;

function replacementsFor(text: string): string[] {
  if (/^\d+$/.test(text))
    return [Number(text) + 1, Number(text) - 1].filter((value) => value >= 0).map(String);
  if (text.startsWith("'")) return [`${text.slice(0, -2)}${text.at(-2) === '0' ? 1 : 0}'`];
  return groups
    .filter((group) => group.includes(text))
    .flatMap((group) => group.filter((other) => other !== text));
}

/** Feature tests are left alone: with the features on, no change to them can show. */
function sitesIn(source: Source) {
  return [...source.text.matchAll(token)].flatMap(({ 0: text, index }) => {
    const line = lineAround(source.text, index);
    const replacements = replacementsFor(text);
    const isFeatureTest = /\bHave\w+\(/.test(source.text.slice(line.start, line.end));
    return replacements.length > 0 && !isFeatureTest ? { source, text, index, line, replacements } : [];
  });
}

/** Any token of the decode and operation blocks is as likely as any other. */
export function mutate(random: Random, page: Page): Mutant | undefined {
  const sources = [...page.classes.map(({ decode }) => decode), page.operation];
  const sites = sources.flatMap((source) => (source ? sitesIn(source) : []));
  if (sites.length === 0) return undefined;
  const { source, text, index, line, replacements } = random.pick(sites);
  const replacement = random.pick(replacements);
  const splice = (middle: string, start = 0, end = source.text.length) =>
    source.text.slice(start, index) + middle + source.text.slice(index + text.length, end);
  const changed = (block?: Source) => (block === source ? { ...source, text: splice(replacement) } : block);
  return {
    page: {
      ...page,
      classes: page.classes.map((each) => ({ ...each, decode: changed(each.decode) })),
      operation: changed(page.operation),
    },
    change: splice(`[${text}→${replacement}]`, line.start, line.end).trim(),
  };
}
