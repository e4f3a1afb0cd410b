// A region as one WebAssembly function. It takes its fuel, the number of instructions that it may still complete.
// It goes on in other regions while it can, and gives the site where it bailed out, or `leftRegions`.
import { limits } from '../../limits.ts';
import { Declined } from '../ir/builder.ts';
import type { Value } from '../lower/ops.ts';
import type { LoweredProcedure } from '../lower/statements.ts';
import type { Assembler, Signature } from '../wasm/assembler.ts';
import { FunctionFrame } from '../wasm/frame.ts';
import { layout } from '../wasm/linear-memory.ts';
import { writeProcedure } from '../wasm/statements.ts';
import type { Subroutines } from '../wasm/subroutines.ts';
import { emitLogReset } from '../wasm/undo-log.ts';
import type { Block } from './control-flow.ts';
import type { EntryTable } from './entry-table.ts';
import { registersForLocals } from './register-locals.ts';

export type RegionFunction = (fuel: number) => number;
export const leftRegions = -1;

export interface CompiledBlock {
  readonly block: Block;
  readonly lowered: LoweredProcedure;
  /** The address in linear memory of the count of its runs. */
  readonly counter: number;
  readonly heat: number;
}

export interface Surroundings {
  readonly subroutines: Subroutines;
  readonly entries: EntryTable;
  readonly pcAddress: number;
  readonly settleFlags: () => void;
  /** Numbers an instruction that may bail out. */
  newSite(block: CompiledBlock, instruction: number, usesLog: boolean): number;
}

const signature: Signature = { parameters: ['i32'], results: ['i32'] };
const fuel = 0;

export function writeRegion(blocks: readonly CompiledBlock[], surroundings: Surroundings): Assembler {
  return new RegionWriter(blocks, surroundings).write();
}

class RegionWriter {
  private readonly frame: FunctionFrame;
  private readonly site: number;
  /** The local that holds the address to go on at, for a branch to `leave`. */
  private readonly next: number;
  private readonly leave = Symbol('leave');
  private scratchTop: number = layout.scratch;

  constructor(
    private readonly blocks: readonly CompiledBlock[],
    private readonly surroundings: Surroundings,
  ) {
    const { subroutines } = surroundings;
    this.frame = new FunctionFrame(
      signature,
      (length) => this.allocateScratch(length),
      subroutines.calleeFor,
    );
    this.site = this.frame.code.newLocal('i32');
    this.next = this.frame.code.newLocal('i64');
  }

  write(): Assembler {
    const { frame, next, surroundings } = this;
    const { code } = frame;
    const entry = (this.blocks[0] as CompiledBlock).block;
    const stopped = Symbol('stopped');
    code.nest('block', frame.bailOut, () => {
      code.nest('block', stopped, () => {
        code.nest('block', this.leave, () => {
          this.leaveWithoutFuel(entry, stopped);
          this.prologue(entry);
          this.writeTree(entry);
        });
        surroundings.entries.emitLookUp(code, next, fuel, this.site);
      });
      code.storeAt('i64.store', surroundings.pcAddress, () => code.get(next));
      code.i32(leftRegions).set(this.site);
    });
    code.storeAt('i32.store', layout.fuel, () => code.get(fuel));
    code.storeAt('i64.store', layout.lastAddress, () => code.get(frame.address));
    return code.get(this.site);
  }

  private allocateScratch(length: number): number {
    const start = this.scratchTop;
    this.scratchTop += 16 * Math.ceil(length / 16);
    if (this.scratchTop > layout.scratchEnd) throw new Declined('the code needs too much scratch room');
    return start;
  }

  private leaveWithoutFuel({ instances }: Block, label: symbol): void {
    const { code } = this.frame;
    code.get(fuel).i32(0).emit('i32.lt_s');
    code.nest('if', undefined, () =>
      code
        .i64(instances[0]?.address ?? 0n)
        .set(this.next)
        .branch(label),
    );
  }

  private prologue(entry: Block): void {
    const { code, registerLocals } = this.frame;
    if (entry.readsFlagsFirst) {
      code.loadAt('i32.load', layout.deferredFlags);
      code.nest('if', undefined, () =>
        code.call(this.surroundings.settleFlags, { parameters: [], results: [] }),
      );
    }
    for (const address of registersForLocals(this.blocks)) {
      const local = code.newLocal('i64');
      registerLocals.set(address, local);
      code.loadAt('i64.load', address).set(local);
    }
  }

  /** A block, and then all that it dominates. Each of those follows the end of a `block` that encloses the ways to it. */
  private writeTree(block: Block): void {
    const { code } = this.frame;
    const writeWithin = (children: readonly Block[]) => {
      const outermost = children.at(-1);
      if (!outermost) return void this.writeBlock(this.blocks[block.order] as CompiledBlock);
      code.nest('block', outermost, () => writeWithin(children.slice(0, -1)));
      this.writeTree(outermost);
    };
    if (!block.isLoopHead) return void writeWithin(block.children);
    code.nest('loop', block, () => {
      this.leaveWithoutFuel(block, this.leave);
      writeWithin(block.children);
    });
  }

  private writeBlock(compiled: CompiledBlock): void {
    const { frame, surroundings } = this;
    const { code } = frame;
    const { block, lowered, counter } = compiled;
    code.get(fuel).i32(block.instances.length).emit('i32.sub').set(fuel);
    code.storeAt('i64.store', counter, () => code.loadAt('i64.load', counter).i64(1n).emit('i64.add'));
    frame.releaseTemporaries();
    this.scratchTop = layout.scratch;
    const hooks = {
      commit: (instruction: number, needs: { log: boolean; steps: boolean }) => {
        code.i32(surroundings.newSite(compiled, instruction, needs.log)).set(this.site);
        if (needs.log) emitLogReset(code);
        if (needs.steps) code.storeAt('i32.store', layout.stepsLeft, () => code.i32(limits.steps));
      },
      jump: (target: Value, push: () => void) => this.jump(block, target, push),
    };
    writeProcedure(frame, lowered, hooks);
  }

  private jump({ successors }: Block, target: Value, push: () => void): void {
    const { code } = this.frame;
    const known = typeof target === 'bigint' ? successors.get(BigInt.asUintN(64, target)) : undefined;
    if (known) return void code.branch(known);
    push();
    code.set(this.next);
    for (const [address, successor] of typeof target === 'bigint' ? [] : successors)
      code.get(this.next).i64(address).emit('i64.eq').branch(successor, 'br_if');
    code.branch(this.leave);
  }
}
