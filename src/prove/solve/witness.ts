// From values for the free symbols to a small state that `exec` and `batch` take.

import { ones } from '../../asl/compile/ir/numbers.ts';
import { costOf, evaluator } from '../../asl/compile/smt/evaluate.ts';
import { type Formula, subformulas } from '../../asl/compile/smt/formula.ts';
import { hex } from '../../asl/format.ts';
import type { BitPattern } from '../../pages/page.ts';
import {
  registerNames,
  registers,
  streamingLength,
  streamingMode,
  zaEnabled,
} from '../../runtime/registers.ts';
import { type State, toHex } from '../../runtime/state/json-state.ts';
import type { Configuration } from '../model/compiler.ts';
import {
  fileOf,
  mappedSymbol,
  memorySymbol,
  pcMask,
  pcSymbol,
  validValue,
  wordSymbol,
  zaEnabledSymbol,
} from '../model/state.ts';
import { type Entry, Valuation } from './valuation.ts';

/** In parts of formulas evaluated. */
const maxShrinkingWork = 1_000_000;

/**
 * Makes as much of the state zero as `formula` allows, and lists all that it or the `others` then read.
 * Nothing, if the formula does not hold with the real routines.
 */
export function shrunk(
  formula: Formula,
  others: readonly Formula[],
  start: Valuation,
): Valuation | undefined {
  const evaluate = evaluator([formula]);
  const holds = (valuation: Valuation) => evaluate(valuation.interpretation).get(formula) === 1n;
  if (!holds(start)) return undefined;
  let best = start;
  let triesLeft = maxShrinkingWork / costOf(subformulas([formula]));
  const attempt = (changed: readonly Entry[]): boolean => {
    const valid = changed.map((entry) => ({
      ...entry,
      value: validValue(entry.symbol, entry.args, entry.value),
    }));
    const candidate = best.with(valid);
    const isBetter = triesLeft-- > 0 && holds(candidate);
    if (isBetter) best = candidate;
    return isBetter;
  };
  const clear = (entry: Entry, low: number, width: number): void => {
    const value = best.interpretation(entry.symbol, entry.args);
    const mask = ones(width) << BigInt(low);
    if ((value & mask) === 0n || attempt([{ ...entry, value: value & ~mask }]) || width <= 4) return;
    const half = width >> 1;
    clear(entry, low + half, width - half);
    clear(entry, low, half);
  };
  const entries = start.entries.filter(({ symbol }) => symbol !== wordSymbol && symbol !== mappedSymbol);
  const bytes = entries.filter(({ symbol }) => symbol === memorySymbol);
  attempt(
    start.entries.filter(({ symbol }) => symbol === mappedSymbol).map((entry) => ({ ...entry, value: 1n })),
  );
  attempt(bytes.map((entry) => ({ ...entry, value: 0n })));
  const unread = entries.filter((entry) => entry.value !== 0n && !attempt([{ ...entry, value: 0n }]));
  for (const entry of unread) clear(entry, 0, entry.symbol.width);

  const roots = [formula, ...others];
  const values = evaluator(roots)(best.interpretation);
  return Valuation.of(subformulas(roots), (part) => values.get(part) ?? 0n);
}

function memoryOf(valuation: Valuation): Record<string, string> {
  const addresses = valuation.entries.flatMap(({ symbol, args, value }) =>
    symbol === mappedSymbol && value ? args : [],
  );
  const runs: { start: bigint; bytes: number[] }[] = [];
  for (const address of addresses.sort((a, b) => (a < b ? -1 : 1))) {
    const byte = Number(valuation.interpretation(memorySymbol, [address]));
    const last = runs.at(-1);
    if (last && last.start + BigInt(last.bytes.length) === address) last.bytes.push(byte);
    else runs.push({ start: address, bytes: [byte] });
  }
  return Object.fromEntries(runs.map(({ start, bytes }) => [hex(start), toHex(Uint8Array.from(bytes))]));
}

/** Registers that are zero are left out. `mask` has the bits that the PC can have. */
export function stateOf(valuation: Valuation, { vl, isStreaming }: Configuration, mask = pcMask): State {
  const mode =
    (isStreaming ? streamingMode : 0) | (valuation.interpretation(zaEnabledSymbol, []) ? zaEnabled : 0);
  const found = new Map([
    ['svcr', { value: BigInt(mode), width: 4 }],
    ['pc', { value: valuation.interpretation(pcSymbol, []) & mask, width: 64 }],
  ]);
  const rows = streamingLength(vl) / 8;
  for (const { symbol, args, value } of valuation.entries) {
    const { name, width } = symbol;
    const [index] = args;
    const file = symbol.role === 'state' ? fileOf(symbol) : undefined;
    if (file?.kind === 'matrix' && index !== undefined && index < rows) {
      const others = found.get(name)?.value ?? 0n;
      found.set(name, { value: others | (value << (index * BigInt(width))), width: rows * width });
    } else if (file && file.kind !== 'pc' && registers.has(`${name}${index ?? ''}`)) {
      found.set(`${name}${index ?? ''}`, { value, width });
    }
  }
  const texts = registerNames.flatMap((name) => {
    const { value = 0n, width = 0 } = found.get(name) ?? {};
    return value === 0n ? [] : [[name, hex(value, width)]];
  });
  const memory = memoryOf(valuation);
  return { ...Object.fromEntries(texts), ...(Object.keys(memory).length > 0 && { memory }) };
}

/** For a proof about some of the `words`. */
export function caseOf(
  valuation: Valuation,
  { mask, value }: BitPattern,
  configuration: Configuration,
): { word: number; state: State } {
  const word = ((Number(valuation.interpretation(wordSymbol, [])) & ~mask) | value) >>> 0;
  return { word, state: stateOf(valuation, configuration) };
}
