// Values for the free symbols: one starting state, with the word and whatever the text leaves open.
import { ones } from '../../asl/compile/ir/numbers.ts';
import type { Interpretation } from '../../asl/compile/smt/evaluate.ts';
import type { Formula, FreeSymbol } from '../../asl/compile/smt/formula.ts';
import type { Random } from '../../testgen/random.ts';
import { mappedSymbol, validValue, wordSymbol } from '../model/state.ts';

export interface Entry {
  readonly symbol: FreeSymbol;
  readonly args: readonly bigint[];
  readonly value: bigint;
}

const keyOf = ({ name }: FreeSymbol, args: readonly bigint[]) => `${name} ${args}`;

export class Valuation {
  private readonly byKey: ReadonlyMap<string, Entry>;

  constructor(entries: readonly Entry[]) {
    this.byKey = new Map(entries.map((entry) => [keyOf(entry.symbol, entry.args), entry]));
  }

  /** The values that these applications have, given those of all their parts. */
  static of(applications: readonly Formula[], valueFor: (formula: Formula) => bigint): Valuation {
    const entries = applications.flatMap((application) => {
      const { symbol, operands } = application;
      return !symbol || symbol.role === 'routine'
        ? []
        : { symbol, args: operands.map(valueFor), value: valueFor(application) };
    });
    return new Valuation(entries);
  }

  get entries(): Entry[] {
    return [...this.byKey.values()];
  }

  /** What is not given is zero, and memory is mapped. */
  readonly interpretation: Interpretation = (symbol, args) =>
    this.byKey.get(keyOf(symbol, args))?.value ?? validValue(symbol, args, symbol === mappedSymbol ? 1n : 0n);

  with(changed: readonly Entry[]): Valuation {
    return new Valuation([...this.byKey.values(), ...changed]);
  }
}

const exponentWidths: Readonly<Record<number, number>> = { 16: 5, 32: 8, 64: 11 };

/** An edge as an integer or as a floating-point number, a small number, or any. */
function randomLane(random: Random, width: number): bigint {
  const top = 1n << BigInt(width - 1);
  const fraction = width - 1 - (exponentWidths[width] ?? 0);
  const infinity = (top - 1n) & ~ones(fraction);
  const sign = random.chance(0.5) ? top : 0n;
  switch (random.below(6)) {
    case 0:
      return random.pick([0n, 0n, 1n, -1n, top, top - 1n]);
    case 1:
      return BigInt(random.around(random.pick([3, 80])));
    case 2:
      return (1n << BigInt(random.below(width))) - BigInt(random.below(2));
    case 3:
      return (
        sign |
        random.pick([infinity, infinity | random.bits(fraction), (infinity >> 1n) | random.bits(fraction)])
      );
    default:
      return random.bits(width);
  }
}

function randomValue(random: Random, width: number): bigint {
  const laneWidth = Math.min(width, random.pick(width > 64 ? [8, 16, 32, 64] : [16, 32, 64, 64, 64]));
  const repeated = random.chance(0.2) ? randomLane(random, laneWidth) : undefined;
  let value = 0n;
  for (let at = 0; at < width; at += laneWidth)
    value =
      (value << BigInt(laneWidth)) | BigInt.asUintN(laneWidth, repeated ?? randomLane(random, laneWidth));
  return BigInt.asUintN(width, value);
}

/** Makes up each value when it is first asked for. Some are equal or adjacent, since code often tests for that. */
export function randomInterpretation(random: Random): Interpretation {
  const known = new Map<string, bigint>();
  const lastOfWidth = new Map<number, bigint>();
  const chanceOfMapped = random.pick([1, 1, 1, 0.95, 0]);
  const chanceOfCopy = random.pick([0, 0, 0.4]);
  const invent = (symbol: FreeSymbol): bigint => {
    const { width } = symbol;
    if (symbol === mappedSymbol) return BigInt(random.chance(chanceOfMapped));
    if (symbol === wordSymbol)
      return random.bits(32) | (random.chance(0.3) ? 31n << BigInt(random.pick([0, 5, 16])) : 0n);
    const last = lastOfWidth.get(width);
    if (last !== undefined && random.chance(chanceOfCopy))
      return BigInt.asUintN(width, last + BigInt(random.around(1)));
    return randomValue(random, width);
  };
  return (symbol, args) => {
    const key = keyOf(symbol, args);
    const value = known.get(key) ?? validValue(symbol, args, invent(symbol));
    known.set(key, value);
    lastOfWidth.set(symbol.width, value);
    return value;
  };
}
