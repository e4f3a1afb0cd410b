// The IR's variables, split as other values are. A move or a read sets only the parts that something asks for.
import type { Node, Term } from '../ir/node.ts';
import type { Limbs } from './limbs.ts';
import type { Op, Value, ValueType } from './ops.ts';
import type { LoweredMove, Unit } from './statements.ts';

/** One way to take a part of a term. */
type Take = (term: Term) => Value;

interface Site {
  readonly value: Term;
  readonly moves: LoweredMove[];
}

export class Variables {
  private readonly parts = new Map<string, Op>();
  private readonly sites = new Map<Node, Site[]>();
  private readonly reads = new Map<Node, { readonly length: number; readonly units: Unit<Op>[] }>();
  /** The parts that have been asked for, in order. */
  private readonly asked: { readonly variable: Node; readonly part: Op; readonly take: Take }[] = [];

  constructor(private readonly limbs: Limbs) {}

  /** `moves` will get the parts of the variable. */
  noteMove(variable: Node, value: Term, moves: LoweredMove[]): void {
    this.sites.set(variable, [...(this.sites.get(variable) ?? []), { value, moves }]);
  }

  /** Gives the list that will get the units that are used. */
  noteRead(variable: Node, length: number): Unit<Op>[] {
    const units: Unit<Op>[] = [];
    this.reads.set(variable, { length, units });
    return units;
  }

  isMoved(variable: Node): boolean {
    return this.sites.has(variable);
  }

  isRead(variable: Node): boolean {
    return this.reads.has(variable);
  }

  bytesRead(variable: Node): number {
    return this.reads.get(variable)?.length ?? 0;
  }

  limb(variable: Node, index: number): Op {
    return this.part(variable, `limb${index}`, 'limb', (term) => this.limbs.limbFor(variable, term, index));
  }

  unit(variable: Node, offset: number, size: number): Op {
    const key = `${variable.id} unit${offset}+${size}`;
    const known = this.parts.get(key);
    if (known) return known;
    const value = this.limbs.ops.variable(size > 8 ? 'vector' : 'limb', variable.id);
    this.parts.set(key, value);
    this.reads.get(variable)?.units.push({ offset, size, value });
    return value;
  }

  /** `name` stands for `take`. */
  part(variable: Node, name: string, type: ValueType, take: Take): Op {
    const key = `${variable.id} ${name}`;
    const known = this.parts.get(key);
    if (known) return known;
    const part = this.limbs.ops.variable(type, variable.id);
    this.parts.set(key, part);
    this.asked.push({ variable, part, take });
    return part;
  }

  /** Fills in the moves. What they need may be further parts, which the loop then meets too. */
  finish(): void {
    for (const { variable, part, take } of this.asked) {
      for (const { value, moves } of this.sites.get(variable) ?? [])
        moves.push({ variable: part, value: take(value) });
    }
  }
}
