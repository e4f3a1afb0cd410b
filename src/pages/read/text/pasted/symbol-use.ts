// Holds the symbols of the syntax lines against the list of symbols.

import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { didYouMean } from '../../../../asl/spelling.ts';
import type { AssemblerSymbol } from '../../../page.ts';
import { faultOn } from '../line.ts';
import type { EncodingDraft } from './classes.ts';
import { symbolNamesIn } from './syntax-line.ts';

const capitals = (name: string) => name.replace(/[^A-Z]/g, '').length;

/** Converters lose a symbol's capitals in some places only: both get the spelling that kept most. */
export function matchCapitals(
  drafts: readonly EncodingDraft[],
  symbols: readonly AssemblerSymbol[],
): AssemblerSymbol[] {
  const listed = new Set(symbols.map(({ name }) => name));
  const used = new Set(drafts.flatMap(({ syntax = '' }) => symbolNamesIn(syntax)));
  const respellings = new Map<string, string>();
  const unused = new Map(
    [...listed].filter((name) => !used.has(name)).map((name) => [name.toLowerCase(), name]),
  );
  for (const name of used) {
    const other = listed.has(name) ? undefined : unused.get(name.toLowerCase());
    if (other && capitals(other) > capitals(name)) respellings.set(name, other);
    else if (other) respellings.set(other, name);
  }
  const respell = (text?: string) => text?.replace(/<[^<> ]+>/g, (name) => respellings.get(name) ?? name);
  for (const draft of drafts) {
    draft.syntax = respell(draft.syntax);
    draft.equivalent = respell(draft.equivalent);
  }
  return symbols.map((symbol) => ({ ...symbol, name: respellings.get(symbol.name) ?? symbol.name }));
}

export function undescribedSymbols(
  drafts: readonly EncodingDraft[],
  symbols: readonly AssemblerSymbol[],
): Diagnostic[] {
  const listed = new Set(symbols.flatMap(({ name }) => symbolNamesIn(name)));
  return drafts.flatMap(({ syntax = '', line }) => {
    const used = new Set(symbolNamesIn(syntax));
    const unused = [...listed].filter((name) => !used.has(name));
    return [...used]
      .filter((name) => !listed.has(name))
      .map((name) => {
        const hint = didYouMean(name, unused) ?? 'type its entry back into "Assembler Symbols"';
        const offset = Math.max(0, line.text.indexOf(name.slice(1, -1)));
        return faultOn(line, 'syntax-line-symbol', `the page does not describe the symbol ${name}`, {
          hint,
          offset,
        });
      });
  });
}

/** A symbol that no syntax line has shows that one was cut between two operands, or lost. */
export function unusedSymbols(
  drafts: readonly EncodingDraft[],
  symbols: readonly AssemblerSymbol[],
): Diagnostic[] {
  const syntax = drafts.map((draft) => draft.syntax).join(' ');
  const names = new Set(symbols.map(({ name }) => name).filter((name) => !syntax.includes(name)));
  const line = drafts.at(-1)?.line;
  if (!line || names.size === 0) return [];
  const message = `no syntax line has ${[...names].join(' or ')}, so one is cut short or lost`;
  return [faultOn(line, 'syntax-line-lost', message, { hint: 'type it back from the original page' })];
}
