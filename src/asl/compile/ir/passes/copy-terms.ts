// The values of a procedure that is being copied into another. copy.ts has its statements.
import type { Bank } from '../../../host.ts';
import { type Builder, Declined } from '../builder.ts';
import type { Form, Node, Space, Term } from '../node.ts';
import { operandsOf } from '../simplify/apply.ts';
import { field, joined, moved } from '../simplify/pieces.ts';
import { rebuilt } from '../simplify/rebuild.ts';
import type { Versions } from '../statements.ts';

/**
 * Small banks whose contents the copy follows as values, instead of loading and storing them.
 * `undefined` means that nothing has been written, and that the contents do not matter.
 */
export type Cells = ReadonlyMap<Bank, Term | undefined>;

/** What stands for one version of a space. */
interface Snapshot {
  readonly versions: Versions;
  readonly cells: Cells;
}

export class TermCopier {
  private readonly copies = new Map<Node, Term>();
  private readonly spaces = new Map<Space, Space>();
  private readonly snapshots = new Map<number, Snapshot>();
  private lastVersions: Versions | undefined;

  constructor(
    private readonly builder: Builder,
    cells: Cells,
  ) {
    this.snapshots.set(0, { versions: builder.versions, cells });
  }

  /** From now on, `copy` stands for `node`. */
  bind(node: Node, copy: Term): void {
    this.copies.set(node, copy);
  }

  /** Call before each statement, with its versions and the cells as they are then. */
  reach(versions: Versions, cells: Cells): void {
    if (versions === this.lastVersions) return;
    this.lastVersions = versions;
    for (const version of versions.values()) {
      if (!this.snapshots.has(version))
        this.snapshots.set(version, { versions: this.builder.versions, cells });
    }
  }

  space(original: Space): Space {
    if (original.bank) return this.builder.spaceOf(original.bank);
    const copy = this.spaces.get(original) ?? { id: this.builder.graph.newId(), length: original.length };
    this.spaces.set(original, copy);
    return copy;
  }

  term(original: Term): Term {
    if (typeof original === 'bigint') return original;
    const copy = this.copies.get(original) ?? this.copyOf(original);
    this.copies.set(original, copy);
    return copy;
  }

  private copyOf(node: Node): Term {
    const { form, operands } = node;
    switch (form.kind) {
      case 'operation': {
        // Of a choice that is now decided, the other arm need not be copied at all.
        const [condition, whenTrue = 0n, whenFalse = 0n] = operandsOf(node, 'select');
        const decided = condition === undefined ? undefined : this.term(condition);
        if (typeof decided === 'bigint') return this.term(decided === 1n ? whenTrue : whenFalse);
        return rebuilt(
          node,
          form.name,
          operands.map((operand) => this.term(operand)),
        );
      }
      case 'pieces':
        return joined(
          form.constant,
          ...form.pieces.map(({ source, from, mask, to }) => moved(this.term(source), from, mask, to)),
        );
      case 'load':
        return this.load(form, this.term(operands[0] ?? 0n));
      default:
        throw new TypeError(`variable ${node.id} is used before it is set`);
    }
  }

  private load({ space, version, length }: Extract<Form, { kind: 'load' }>, address: Term): Term {
    const snapshot = this.snapshots.get(version);
    if (!snapshot) throw new TypeError(`version ${version} is loaded before it is made`);
    if (space.bank && snapshot.cells.has(space.bank))
      return field(snapshot.cells.get(space.bank) ?? 0n, bitInCell(address), 8 * length);
    const copy = this.space(space);
    return this.builder.valueAt(copy, address, length, snapshot.versions.get(copy) ?? 0);
  }
}

export function bitInCell(address: Term): number {
  if (typeof address !== 'bigint') throw new Declined('a register that is followed as a value is indexed');
  return 8 * Number(address);
}
