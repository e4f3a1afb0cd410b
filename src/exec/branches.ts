// Where a taken branch leads in a snippet.
import { labelTarget, plainText } from '../instructions/assembly/print.ts';
import type { Snippet } from './snippet.ts';

export class Branches {
  private readonly byAddress = new Map<bigint, number[]>();

  constructor(private readonly snippet: Snippet) {
    for (const [index, { address }] of snippet.instructions.entries())
      this.byAddress.set(address, [...(this.byAddress.get(address) ?? []), index]);
  }

  /** The index of the instruction that a branch from the one at index `from` reaches. Nothing if control leaves. */
  follow(from: number, target: bigint): number | undefined {
    const [first, ...others] = this.byAddress.get(target) ?? [];
    if (first === undefined || (target === 0n && this.leavesAtZero(from))) return undefined;
    // In the listing of an object file, every section starts at 0.
    return others.reduce(
      (best, index) => (Math.abs(index - from) < Math.abs(best - from) ? index : best),
      first,
    );
  }

  /** Whether the instruction names a register to branch to, other than the link register. */
  isComputed(from: number): boolean {
    const { decoded, address } = this.snippet.instructions[from] ?? {};
    if (!decoded || labelTarget(decoded, address ?? 0n) !== undefined) return false;
    return /^\S+ x(?!30\b)/.test(plainText(decoded) ?? '');
  }

  /**
   * A register that nobody set holds 0, which is also where a snippet starts. So a branch there through a
   * register is a return to the caller, unless the snippet computes its own first address.
   */
  private leavesAtZero(from: number): boolean {
    const { decoded, address } = this.snippet.instructions[from] ?? {};
    if (decoded && labelTarget(decoded, address ?? 0n) !== undefined) return false;
    return !(this.snippet.references.has(0n) && this.isComputed(from));
  }
}
