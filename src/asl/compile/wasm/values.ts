// Lowered values as WebAssembly instructions. A limb is an i64, and a boolean an i32.
import { Declined } from '../ir/builder.ts';
import type { Space } from '../ir/node.ts';
import { type LimbOperation, Op, type Value, type ValueType } from '../lower/ops.ts';
import type { Assembler } from './assembler.ts';
import { loadsBySize, type Opcode, type WasmType } from './opcodes.ts';

/** What the code for one procedure needs from the function that it is written into. */
export interface Frame {
  readonly code: Assembler;
  /** A branch to this label bails out. */
  readonly bailOut: unknown;
  /** A local for the procedure's own use. */
  temporary(type: WasmType): number;
  /** Where a space starts in linear memory. */
  startOf(space: Space): number;
  /** The local that holds a copy of the 8 bytes at this address in linear memory, if one does. */
  localAt(address: number): number | undefined;
}

const wasmTypes: Record<ValueType, WasmType | undefined> = {
  limb: 'i64',
  boolean: 'i32',
  vector: 'v128',
  big: undefined,
};

const limbOpcodes: Partial<Record<LimbOperation, Opcode>> = {
  add: 'i64.add',
  subtract: 'i64.sub',
  multiply: 'i64.mul',
  and: 'i64.and',
  or: 'i64.or',
  xor: 'i64.xor',
  shiftLeft: 'i64.shl',
  shiftRight: 'i64.shr_u',
  shiftRightSigned: 'i64.shr_s',
  equal: 'i64.eq',
  less: 'i64.lt_s',
  below: 'i64.lt_u',
  leadingZeros: 'i64.clz',
  countOnes: 'i64.popcnt',
};

/** Deeper expressions are split, which bounds the recursion. */
const maxNesting = 40;

export function wasmTypeOf({ type }: Op): WasmType {
  const wasmType = wasmTypes[type];
  if (!wasmType) throw new Declined('WebAssembly has no bigint');
  return wasmType;
}

export class Values {
  private readonly locals = new Map<Op, number>();
  private readonly computed = new Set<Op>();
  private nesting = 0;

  constructor(
    private readonly frame: Frame,
    private readonly usedOnce: ReadonlySet<Op>,
    parameters: readonly Op[],
  ) {
    for (const [local, parameter] of parameters.entries()) this.locals.set(parameter, local);
  }

  localOf(op: Op): number {
    const local = this.locals.get(op) ?? this.frame.temporary(wasmTypeOf(op));
    this.locals.set(op, local);
    return local;
  }

  /** Makes sure that the value has been computed, so that pushing it later costs nothing and cannot change. */
  settle(value: Value): void {
    if (typeof value === 'bigint' || value.form.kind === 'variable' || this.computed.has(value)) return;
    this.computed.add(value);
    if (value.form.kind === 'table') return void this.layOut(value.form.space, value.operands);
    const { nesting } = this;
    this.nesting = 0;
    this.compute(value);
    this.nesting = nesting;
    this.frame.code.set(this.localOf(value));
  }

  /** Pushes a limb as an i64, or a vector. */
  push(value: Value): void {
    if (typeof value === 'bigint') return void this.frame.code.i64(value);
    this.pushAsItIs(value);
    if (value.type === 'boolean') this.frame.code.emit('i64.extend_i32_u');
  }

  /** Pushes the low 32 bits of a limb. */
  pushI32(value: Value): void {
    if (typeof value === 'bigint') return void this.frame.code.i32(Number(BigInt.asIntN(32, value)));
    this.pushAsItIs(value);
    if (value.type === 'limb') this.frame.code.emit('i32.wrap_i64');
  }

  private pushAsItIs(op: Op): void {
    const isInline = this.nesting < maxNesting && this.usedOnce.has(op) && !this.computed.has(op);
    if (isInline) {
      this.nesting++;
      this.compute(op);
      this.nesting--;
    } else {
      this.settle(op);
      this.frame.code.get(this.localOf(op));
    }
  }

  private layOut(space: Space, limbs: readonly Value[]): void {
    const { code } = this.frame;
    for (const [at, limb] of limbs.entries())
      code.storeAt('i64.store', this.frame.startOf(space) + 8 * at, () => this.push(limb));
  }

  private compute({ form, operands, type }: Op): void {
    if (form.kind === 'operation') this.operation(form.name, operands, type);
    else if (form.kind === 'intrinsic') this.intrinsic(form, operands);
    else if (form.kind === 'load') this.load(form, operands);
  }

  private load(
    { space, size, offset }: Extract<Op['form'], { kind: 'load' }>,
    [index = 0n, table]: readonly Value[],
  ): void {
    const { code } = this.frame;
    if (table !== undefined) this.settle(table);
    const address = this.frame.startOf(space) + offset;
    const local = index === 0n && size <= 8 ? this.frame.localAt(address) : undefined;
    if (local === undefined) {
      this.pushI32(index);
      code.access(loadsBySize[size] as Opcode, address);
      return;
    }
    code.get(local);
    if (size < 8) code.i64((1n << BigInt(8 * size)) - 1n).emit('i64.and');
  }

  private operation(name: LimbOperation, operands: readonly Value[], type: ValueType): void {
    const { code } = this.frame;
    const [a = 0n, b = 0n, c = 0n] = operands;
    if (name === 'select') {
      this.push(b);
      this.push(c);
      this.pushI32(a);
      code.emit('select');
    } else if (name === 'signExtend') {
      this.push(a);
      if (b === 8n || b === 16n || b === 32n) code.emit(`i64.extend${b}_s` as Opcode);
      else
        code
          .i64(64n - BigInt(b as bigint))
          .emit('i64.shl')
          .i64(64n - BigInt(b as bigint))
          .emit('i64.shr_s');
    } else if (type === 'boolean' && (name === 'and' || name === 'or' || name === 'xor')) {
      this.pushI32(a);
      if (name !== 'xor' || b !== 1n) this.pushI32(b);
      code.emit(name === 'xor' && b === 1n ? 'i32.eqz' : `i32.${name}`);
    } else {
      for (const operand of operands) this.push(operand);
      code.emit(limbOpcodes[name] as Opcode);
    }
  }

  private intrinsic(
    { name, immediates = [], constant }: Extract<Op['form'], { kind: 'intrinsic' }>,
    operands: readonly Value[],
  ): void {
    const { code, bailOut } = this.frame;
    if (constant !== undefined) return void code.v128(constant);
    if (name === 'unless') {
      this.pushI32(operands[0] ?? 0n);
      code.branch(bailOut, 'br_if');
      this.push(operands[1] ?? 0n);
      return;
    }
    // Counts of shifts, and lanes of up to 32 bits, are passed as i32.
    const takesI64 = /^i64(\.|x2\.(splat|replace))/.test(name);
    for (const operand of operands) {
      if (takesI64 || (operand instanceof Op && operand.type === 'vector')) this.push(operand);
      else this.pushI32(operand);
    }
    code.emit(name as Opcode, ...immediates);
  }
}
