// Makes an encoding of the lines that `classes.ts` gathered for it.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { type Source, sourceOf } from '../../../../asl/source.ts';
import type { Encoding } from '../../../page.ts';
import { faultOn, type Line, singleSpaced, sliceLine, sourceOfLines, trimLine } from '../line.ts';
import type { EncodingDraft } from './classes.ts';
import { isUnfinished } from './syntax-line.ts';

/** The parts of a heading such as "64-bit (sf == 1) (FEAT_LSE)". */
export function readCaptions(captions: readonly string[]): {
  name: string;
  condition?: string;
  features: string[];
} {
  const whole = singleSpaced(captions.join(' '))
    .slice(0, 1000)
    .replace(/([=!]) =/g, '$1=');
  const features = [...new Set(whole.replace(/FEAT (?=\w)/g, 'FEAT_').match(/FEAT_\w+/g))];
  const text = whole.replace(/\((?:[ ()|&]|FEAT[_ ]\w+|Armv[\d.]+|and|or)*\)(?= |$)/g, '').trim();
  const start = text.search(/Applies when|\([^()]*(?:[=!]=| IN )|\(!\(/);
  const name = (start === -1 ? text : text.slice(0, start))
    .replace(/^Encoding(?: for the)?\b| variant\s*$/g, '')
    .trim();
  if (start === -1) return { name, features };
  const condition = text.slice(start).replace(/^Applies when ?|\.$/g, '');
  return {
    name,
    features,
    condition: /^\(.*\)$/.test(condition) && isOneGroup(condition) ? condition.slice(1, -1) : condition,
  };
}

function isOneGroup(text: string): boolean {
  let depth = 0;
  return [...text.slice(0, -1)].every((mark) => {
    if (mark === '(') depth++;
    if (mark === ')') depth--;
    return depth > 0;
  });
}

/** A pseudo-instruction is an alias that is never the preferred disassembly. */
export type AliasKind = 'alias' | 'pseudo';

const conditionForm =
  /^(?:[ !(){},]|&&|\|\||\w+(?:[<[][\d:]+[>\]])? ?(?:[=!]=|IN) ?[({]?'?[01x]+\b'?|(?<=, ?)'?[01x]+\b'?)+$/;

/** Without its condition, a syntax line would stand for its neighbours' words too, so it is left out. */
export function encodingsOf(
  drafts: readonly EncodingDraft[],
  alias: AliasKind | undefined,
  faults: Diagnostic[],
): Encoding[] {
  return drafts.map((draft) => {
    const { syntax, condition, ...rest } = encodingOf(draft, alias, faults);
    const isSound = condition ? conditionForm.test(condition) : drafts.length === 1 || alias;
    if (isSound || !syntax) return { ...rest, syntax, condition };
    const message = `the condition of "${syntax}" is ${condition ? `not understood: ${condition}` : 'missing'}`;
    const hint = 'write it on the line above, as in "64-bit (sf == 1)"';
    faults.push(faultOn(draft.line, 'syntax-line-lost', message, { hint }));
    return rest;
  });
}

function encodingOf(draft: EncodingDraft, alias: AliasKind | undefined, faults: Diagnostic[]): Encoding {
  const { name: label, condition } = readCaptions(draft.captions);
  const syntax = wholeSyntax(draft.syntax, draft.line, 'syntax', faults);
  const encoding = { label, condition, syntax, line: draft.line.number };
  if (!alias) return encoding;
  const equivalence = draft.equivalence ?? draft.line;
  const equivalent = wholeSyntax(draft.equivalent, equivalence, 'equivalent', faults);
  const preferredWhen =
    alias === 'pseudo' && !draft.preference
      ? sourceOf(draft.line.file, 'FALSE', draft.line.number)
      : preferenceOf(draft.preference ?? []);
  if (!preferredWhen) {
    const message = 'the sentence that says when this alias is the preferred disassembly is missing or cut';
    faults.push(faultOn(draft.preference?.[0] ?? equivalence, 'syntax-line-preference', message));
  }
  return { ...encoding, equivalent, preferredWhen };
}

const lineKinds = {
  syntax: { what: 'the syntax line', code: 'syntax-line-lost' },
  equivalent: { what: 'the line after "is equivalent to"', code: 'syntax-line-equivalent' },
} as const;

function wholeSyntax(
  syntax: string | undefined,
  line: Line,
  kind: keyof typeof lineKinds,
  faults: Diagnostic[],
): string | undefined {
  const { what, code } = lineKinds[kind];
  const hint = 'type it back from the original page';
  if (syntax === undefined) faults.push(faultOn(line, code, `${what} is missing`, { hint }));
  else if (isUnfinished(syntax)) {
    const offset = line.text.trimEnd().length;
    faults.push(faultOn(line, code, `${what} is cut short: ${syntax}`, { hint, offset }));
  } else return syntax;
  return undefined;
}

function preferenceOf([first, ...rest]: readonly Line[]): Source | undefined {
  if (!first) return undefined;
  const [lead, adverb] = /^(?:(always|never)\b|the preferred disassembly when\b)/.exec(first.text) ?? [];
  if (adverb) return sourceOf(first.file, adverb === 'always' ? 'TRUE' : 'FALSE', first.number);
  if (!lead) return undefined;
  const source = sourceOfLines([sliceLine(first, lead.length), ...rest].map(trimLine));
  // Only the full stop shows that the condition is whole.
  if (!source?.text.endsWith('.')) return undefined;
  return { ...source, text: source.text.slice(0, -1).replaceAll('\n', ' ').trimEnd() };
}
