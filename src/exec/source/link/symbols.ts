// The labels and constants of a source, and the values of expressions over them.
import { InputError } from '../../../asl/diagnostic.ts';
import { integerOf } from '../../../instructions/assembly/arithmetic.ts';
import { excerptOf } from '../../../instructions/assembly/statement.ts';
import { type Item, symbolName } from '../items.ts';
import { withCharacterCodes } from '../read/literals.ts';

type Definer = Extract<Item, { kind: 'label' | 'definition' }>;

/** Where an expression stands. */
export interface Site {
  readonly position: number;
  /** The value of `.`, once it is known. */
  readonly address?: bigint;
}

const maxExpressionLength = 2000;
const maxDefinitionDepth = 100;

export class Symbols {
  private readonly definers = new Map<string, Definer[]>();
  private readonly addresses = new Map<Definer, bigint>();
  private readonly values = new Map<Definer, bigint>();
  private depth = 0;

  constructor(items: readonly Item[]) {
    for (const item of items) {
      if (item.kind !== 'label' && item.kind !== 'definition') continue;
      const earlier = this.definers.get(item.name);
      if (earlier) earlier.push(item);
      else this.definers.set(item.name, [item]);
    }
  }

  place(item: Definer, address: bigint): void {
    this.addresses.set(item, address);
  }

  /** For when labels are about to move. */
  forgetValues(): void {
    this.values.clear();
  }

  /** The names in an expression that nothing defines. */
  missingIn(expression: string, site: Site): string[] {
    const names = withCharacterCodes(expression).match(symbolName) ?? [];
    return names.filter((name) => name !== '.' && this.definersOf(name, site).length === 0);
  }

  /** Puts its value in the place of each name that is defined. */
  substitute(text: string, site: Site): string {
    return withCharacterCodes(text).replace(symbolName, (name) => {
      const value = name === '.' ? site.address : this.valueOf(name, site);
      return value === undefined ? name : `(${value})`;
    });
  }

  evaluate(expression: string, site: Site): bigint {
    if (expression.length > maxExpressionLength)
      throw new InputError(`an expression may have at most ${maxExpressionLength} characters`);
    const value = integerOf(this.substitute(expression, site).toLowerCase());
    if (value !== undefined) return value;
    const [missing] = this.missingIn(expression, site);
    throw new InputError(missing ? notDefined(missing) : `cannot work out "${excerptOf(expression)}"`);
  }

  private valueOf(name: string, site: Site): bigint | undefined {
    const [definer, twin] = this.definersOf(name, site);
    if (!definer) return undefined;
    if (twin)
      throw new InputError(`the label "${name}" is defined twice, at lines ${definer.line} and ${twin.line}`);
    const address = this.addresses.get(definer);
    if (definer.kind === 'label') return address;
    if (this.depth >= maxDefinitionDepth) throw new InputError(`"${name}" is defined in terms of itself`);
    this.depth++;
    try {
      const value = this.values.get(definer) ?? this.evaluate(definer.expression, { ...definer, address });
      this.values.set(definer, BigInt.asIntN(128, value));
      return value;
    } finally {
      this.depth--;
    }
  }

  /** `1f` is the next `1:` and `1b` the last. A constant may be set again, and a named label may not. */
  private definersOf(name: string, { position }: Site): readonly Definer[] {
    const [, number, direction] = /^(\d+)([bf])$/.exec(name) ?? [];
    const all = this.definers.get(number ?? name) ?? [];
    if (number === undefined && all.every(({ kind }) => kind === 'label')) return all;
    const before = all.findLast((definer) => definer.position < position);
    const after = all.find((definer) => definer.position > position);
    const nearest = { b: before, f: after }[direction ?? ''] ?? (direction ? undefined : (before ?? after));
    return nearest ? [nearest] : [];
  }
}

export function notDefined(name: string): string {
  const [, number, direction] = /^(\d+)([bf])$/.exec(name) ?? [];
  if (number === undefined) return `"${excerptOf(name)}" is not defined`;
  return `there is no label "${number}:" ${direction === 'b' ? 'before' : 'after'} this`;
}

const maxNamesListed = 8;

export function namesInBrief(names: Iterable<string>): string {
  const all = [...new Set(names)];
  return all.slice(0, maxNamesListed).join(', ') + (all.length > maxNamesListed ? ' and others' : '');
}
