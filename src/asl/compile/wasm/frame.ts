// The locals and the scratch room of one WebAssembly function.
import { Declined } from '../ir/builder.ts';
import type { Space } from '../ir/node.ts';
import { Assembler, type Signature } from './assembler.ts';
import type { WasmType } from './opcodes.ts';
import type { StatementFrame } from './statements.ts';

/** Engines refuse a function with more than 50,000. */
const maxLocals = 30_000;

export class FunctionFrame implements StatementFrame {
  readonly code: Assembler;
  readonly bailOut = Symbol('bail out');
  readonly address: number;
  /** The locals that hold copies of registers, by their address in linear memory. */
  readonly registerLocals = new Map<number, number>();
  private readonly temporaries: Record<WasmType, number[]> = { i32: [], i64: [], v128: [] };
  private inUse = { i32: 0, i64: 0, v128: 0 };
  private readonly scratchStarts = new Map<Space, number>();

  constructor(
    signature: Signature,
    private readonly allocateScratch: (length: number) => number,
    readonly calleeFor: StatementFrame['calleeFor'],
  ) {
    this.code = new Assembler(signature);
    this.address = this.code.newLocal('i64');
  }

  temporary(type: WasmType): number {
    const local = this.temporaries[type][this.inUse[type]] ?? this.code.newLocal(type);
    if (local > maxLocals) throw new Declined('the code needs too many locals');
    this.temporaries[type][this.inUse[type]++] = local;
    return local;
  }

  /** Lets the next procedure use the same temporaries. */
  releaseTemporaries(): void {
    this.inUse = { i32: 0, i64: 0, v128: 0 };
  }

  startOf(space: Space): number {
    if (space.bank) return space.bank.bytes.byteOffset;
    const start = this.scratchStarts.get(space) ?? this.allocateScratch(space.length);
    this.scratchStarts.set(space, start);
    return start;
  }

  localAt(address: number): number | undefined {
    return this.registerLocals.get(address);
  }
}
