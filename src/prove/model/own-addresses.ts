// The addresses of a snippet's own code and data. The snippet may lie anywhere, so such an address is one that depends on the PC.
import { readBytes } from '../../asl/bytes.ts';
import { Exit } from '../../asl/compile/ir/statements.ts';
import { evaluate } from '../../asl/compile/smt/evaluate.ts';
import { applicationsIn, type Formula, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { equal, not } from '../../asl/compile/smt/simplify/logic.ts';
import type { Step } from '../../asl/compile/smt/translate/world.ts';
import type { Snippet } from '../../exec/snippet.ts';
import { pcSymbol } from './state.ts';

const bailOut = (why: string) => new Exit('bail-out', why);
const movesOtherwise = bailOut('an address does not move with the snippet');
const dependsOnState = bailOut("an address within the snippet's code or data depends on the state");
const isAbsolute = bailOut("an absolute address points into the snippet's code or data");

export function dependsOnPc(formulas: readonly Formula[]): boolean {
  return applicationsIn(formulas).some(({ symbol }) => symbol === pcSymbol);
}

export class OwnAddresses {
  private readonly loaded = new Set<bigint>();

  constructor(
    private readonly snippet: Snippet,
    /** How far the snippet lies from the addresses that it was linked for. */
    private readonly displacement: Formula,
  ) {}

  /** Whether the snippet names some of its data without loading it there, and so may pass the address on. */
  get hasUnreadData(): boolean {
    return [...this.snippet.references].some(
      (address) => this.segmentAt(address, 1) && !this.loaded.has(address),
    );
  }

  /** The address that `formula` was linked as. Nothing, if it does not come from the snippet's own position. */
  linked(formula: Formula, exitIf: Step['exitIf']): bigint | undefined {
    const { yes } = formula.pool;
    const symbols = applicationsIn([formula]).map(({ symbol }) => symbol);
    if (formula.isConstant && formula.value !== 0n && this.holds(formula.value)) exitIf(yes, isAbsolute);
    if (!symbols.includes(pcSymbol)) return undefined;
    if (symbols.some((symbol) => symbol !== pcSymbol)) return void exitIf(yes, dependsOnState);
    const address = evaluate(formula, () => 0n);
    // An address in the upper half is a kernel's, or has wrapped round from before the start. Moving it could wrap it back.
    if (address >> 63n === 0n)
      exitIf(not(equal(formula, offsetBy(this.displacement, address))), movesOtherwise);
    return address;
  }

  /** The bytes, if the access goes to the snippet's own data. */
  access({ exitIf }: Step, formula: Formula, length: number, isWrite: boolean): Formula | undefined {
    const address = this.snippet.memory.length > 0 ? this.linked(formula, exitIf) : undefined;
    const segment = address === undefined ? undefined : this.segmentAt(address, length);
    if (address === undefined || !segment) return undefined;
    const offset = Number(address - segment.start);
    if (isWrite) throw new Unmodelled('the snippet writes to its own data');
    if (offset < 0 || offset + length > segment.bytes.length)
      throw new Unmodelled("a load passes the end of the snippet's data");
    this.loaded.add(address);
    return formula.pool.constant(readBytes(segment.bytes, offset, length), 8 * length);
  }

  private holds(address: bigint): boolean {
    return (
      this.segmentAt(address, 1) !== undefined ||
      this.snippet.instructions.some((placed) => placed.address === address)
    );
  }

  private segmentAt(address: bigint, length: number): Snippet['memory'][number] | undefined {
    return this.snippet.memory.find(
      ({ start, bytes }) => address < start + BigInt(bytes.length) && address + BigInt(length) > start,
    );
  }
}
