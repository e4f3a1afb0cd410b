// Works out a routine's width parameters at one call: from the arguments, or from what the result must be.
import { arithmetic, widthOf } from './build.ts';
import { simplify, splitLinear } from './polynomial.ts';
import type { Expression, Local, Routine, Type } from './tree.ts';
import { constantInteger, mapWidths } from './types.ts';

/** The caller's expression for each of the routine's parameters that is known so far. */
export class Bindings {
  private readonly known = new Map<Local, Expression>();

  constructor(private readonly routine: Routine) {}

  get(local: Local): Expression | undefined {
    return this.known.get(local);
  }

  set(local: Local, value: Expression): void {
    this.known.set(local, value);
  }

  /** Learns what it can from `argument` standing for a parameter of type `formal`. */
  learnFromArgument(formal: Type, argument: Expression): void {
    this.learn(
      formal,
      argument.type.kind === 'bits' ? { kind: 'bits', width: widthOf(argument) } : argument.type,
    );
  }

  learn(formal: Type, actual: Type): void {
    if (formal.kind === 'bits' && actual.kind === 'bits' && formal.width && actual.width) {
      this.solve(formal.width, actual.width);
    } else if (formal.kind === 'array' && actual.kind === 'array') {
      this.solve(formal.length, actual.length);
      this.learn(formal.element, actual.element);
    } else if (formal.kind === 'tuple' && actual.kind === 'tuple') {
      for (const [index, item] of actual.items.entries()) this.learn(formal.items[index] ?? item, item);
    }
  }

  /** A type from the routine's signature, in the caller's terms. */
  translateType(type: Type): Type {
    return mapWidths(type, (width) => {
      const translated = this.translate(width);
      return translated && simplify(translated);
    });
  }

  private solve(formal: Expression, actual: Expression): void {
    for (const { local } of this.routine.widths) {
      const parts = this.known.has(local) ? undefined : splitLinear(formal, local);
      const scale = parts && this.translate(parts.scale);
      const rest = parts && this.translate(parts.rest);
      if (!scale || !rest) continue;
      const scaled = simplify(arithmetic(actual, '-', rest));
      this.known.set(local, constantInteger(scale) === 1n ? scaled : arithmetic(scaled, 'DIV', scale));
    }
  }

  private translate(width: Expression): Expression | undefined {
    switch (width.kind) {
      case 'constant':
      case 'global':
        return width;
      case 'local':
        return this.known.get(width.local);
      case 'checked':
        return this.translate(width.value);
      case 'binary': {
        const left = this.translate(width.left);
        const right = this.translate(width.right);
        return left && right && { ...width, left, right };
      }
      case 'call':
        return width.call.args.length + width.call.widths.length === 0 ? width : undefined;
      default:
        return undefined;
    }
  }
}
