// Flags that no later block of the region reads are not worked out. The code only stores the few values that they
// depend on, and the number of a recipe. Whoever does need them, after a fault or in another region, follows that.
import type { Bank } from '../../host.ts';
import { Builder } from '../ir/builder.ts';
import { Node, type Term } from '../ir/node.ts';
import { unsignedRange } from '../ir/numbers.ts';
import { TermCopier } from '../ir/passes/copy-terms.ts';
import { narrow } from '../ir/simplify/apply.ts';
import { signed } from '../ir/simplify/arithmetic.ts';
import { field } from '../ir/simplify/pieces.ts';
import type { Procedure } from '../ir/statements.ts';
import { isUnsigned, liesIn } from '../ir/types.ts';
import type { JavaScriptLinker } from '../js/link.ts';
import { type LinearMemory, layout } from '../wasm/linear-memory.ts';
import { type ControlBanks, storeFlags } from './instances.ts';

/** Gives the procedure that works out the flags from the stored values. */
export type Recipe = () => Procedure;

const maxInputs = 4;
const slotBytes = 8;

/** What `value` depends on, among the loads, the variables and the nodes that are older than `firstId`. */
function inputsOf(value: Term, firstId: number): Node[] {
  const seen = new Set<Term>([value]);
  const inputs: Node[] = [];
  for (const term of seen) {
    if (!(term instanceof Node)) continue;
    if (term.id < firstId || (term.form.kind !== 'operation' && term.form.kind !== 'pieces'))
      inputs.push(term);
    else for (const operand of term.operands) seen.add(operand);
  }
  return inputs;
}

function fitsSlot(input: Node): boolean {
  return !input.assumed && (input.size < 64 || liesIn(input, unsignedRange(64)));
}

export class DeferredFlags {
  /** The number of the recipe, which is 0 when the flags are up to date, and then its inputs. */
  readonly bank: Bank;
  /** The numbers handed out so far. */
  recipeCount = 1;
  /** The recipes made since this was last emptied. They have the latest numbers. */
  made: Recipe[] = [];
  private readonly followers: (() => unknown)[] = [() => {}];

  constructor(
    private readonly linear: LinearMemory,
    private readonly banks: ControlBanks,
    private readonly linker: JavaScriptLinker,
  ) {
    const bytes = new Uint8Array(linear.buffer, layout.deferredFlags, slotBytes * (maxInputs + 1));
    this.bank = { name: 'deferred', bytes, count: maxInputs + 1, stride: slotBytes };
  }

  /** Brings the flags up to date. */
  readonly settle = (): void => {
    const { view } = this.linear;
    this.followers[view.getInt32(layout.deferredFlags, true)]?.();
    view.setInt32(layout.deferredFlags, 0, true);
  };

  /** Most recipes are never followed, so each is compiled when it first is. */
  link(number: number, recipe: Recipe): void {
    this.followers[number] = () => {
      const { run } = this.linker.link(recipe());
      this.followers[number] = () => run(0);
      return run(0);
    };
  }

  /** Builds the store of the flags themselves. */
  storeNow(builder: Builder, value: Term): void {
    storeFlags(builder, this.banks, value);
    this.storeSlot(builder, 0, 0n);
  }

  /** Builds the stores that stand for it. `firstId` is older than all the nodes that the instruction has made. */
  storeLater(builder: Builder, value: Term, firstId: number): void {
    const inputs = inputsOf(value, firstId);
    const isWorthIt = inputs.length > 0 && inputs.length <= maxInputs && !inputs.includes(value as Node);
    if (!isWorthIt || !inputs.every(fitsSlot)) return void this.storeNow(builder, value);
    const number = this.recipeCount++;
    const recipe = this.recipeFor(value, inputs);
    this.made.push(() => recipe);
    for (const [at, input] of inputs.entries()) this.storeSlot(builder, at + 1, field(input, 0, 64));
    this.storeSlot(builder, 0, BigInt(number));
  }

  private storeSlot(builder: Builder, slot: number, value: Term): void {
    builder.push({
      kind: 'store',
      space: builder.spaceOf(this.bank),
      address: BigInt(slotBytes * slot),
      length: slotBytes,
      value,
    });
  }

  private recipeFor(value: Term, inputs: readonly Node[]) {
    const builder = new Builder((value as Node).graph.maxRangeBits);
    const copier = new TermCopier(builder, new Map());
    for (const [at, input] of inputs.entries()) {
      const slot = builder.load(builder.spaceOf(this.bank), BigInt(slotBytes * (at + 1)), slotBytes);
      const { min, max } = input.range ?? unsignedRange(64);
      copier.bind(input, narrow(isUnsigned(input) ? slot : signed(slot, 64), min, max));
    }
    storeFlags(builder, this.banks, copier.term(value));
    return { graph: builder.graph, parameters: [], body: builder.statements };
  }
}
