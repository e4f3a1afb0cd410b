// Writes one WebAssembly function in the binary format, and wraps it in a module of its own.
import { Declined } from '../ir/builder.ts';
import { type Opcode, opcodes, valueTypes, vectorOpcodes, type WasmType } from './opcodes.ts';

export interface Signature {
  readonly parameters: readonly WasmType[];
  readonly results: readonly WasmType[];
}

/** What every module imports. Functions reach one another through the table. */
export interface Shared {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
}

export type WasmFunction = (...args: never[]) => unknown;

const sections = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const kinds = { function: 0, table: 1, memory: 2 };
const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const noResult = 0x40;
const functionType = 0x60;
const functionReference = 0x70;
const vectorPrefix = 0xfd;
/** V8 can spend minutes on optimising a much larger function, and a process cannot end until it has. */
const maxCodeBytes = 100_000;
const memoryCopy = [0xfc, 0x0a, 0, 0];

function pushUnsigned(bytes: number[], value: number): number[] {
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

function pushSigned(bytes: number[], value: bigint): void {
  let rest = value;
  for (; rest < -64n || rest > 63n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest & 0x7fn));
}

const sized = (bytes: readonly number[]) => pushUnsigned([], bytes.length).concat(bytes);
const listOf = (items: readonly (readonly number[])[]) => pushUnsigned([], items.length).concat(...items);
const nameOf = (text: string) => sized([...text].map((character) => character.charCodeAt(0)));
const typesOf = (types: readonly WasmType[]) => sized(types.map((type) => valueTypes[type]));

export class Assembler {
  private readonly code: number[] = [];
  private readonly locals: WasmType[] = [];
  /** The labels of the open blocks, innermost last. */
  private readonly labels: unknown[] = [];
  private readonly imports = new Map<WasmFunction, Signature>();

  constructor(private readonly signature: Signature) {}

  newLocal(type: WasmType): number {
    return this.signature.parameters.length + this.locals.push(type) - 1;
  }

  /** An instruction, and the unsigned numbers that are part of it. */
  emit(opcode: Opcode, ...immediates: readonly number[]): this {
    const { code } = this;
    if (opcode in opcodes) {
      code.push(opcodes[opcode as keyof typeof opcodes]);
    } else {
      code.push(vectorPrefix);
      pushUnsigned(code, vectorOpcodes[opcode as keyof typeof vectorOpcodes]);
    }
    for (const immediate of immediates) pushUnsigned(code, immediate);
    return this;
  }

  get(local: number): this {
    return this.emit('local.get', local);
  }

  set(local: number): this {
    return this.emit('local.set', local);
  }

  i32(value: number): this {
    pushSigned(this.emit('i32.const').code, BigInt(value | 0));
    return this;
  }

  i64(value: bigint): this {
    pushSigned(this.emit('i64.const').code, BigInt.asIntN(64, value));
    return this;
  }

  v128(value: bigint): this {
    this.emit('v128.const');
    for (let shift = 0n; shift < 128n; shift += 8n) this.code.push(Number((value >> shift) & 0xffn));
    return this;
  }

  /** A load or a store, at `offset` from the address on the stack. */
  access(opcode: Opcode, offset: number): this {
    return this.emit(opcode, 0, offset);
  }

  /** Stores what `pushValue` pushes at a fixed address. */
  storeAt(opcode: Opcode, address: number, pushValue: () => void): this {
    this.i32(0);
    pushValue();
    return this.access(opcode, address);
  }

  loadAt(opcode: Opcode, address: number): this {
    return this.i32(0).access(opcode, address);
  }

  /** Takes the target, the source and the length from the stack. */
  copyMemory(): this {
    this.code.push(...memoryCopy);
    return this;
  }

  /** `label` is anything that `branch` will be given. An `if` takes its condition from the stack. */
  nest(kind: 'block' | 'loop' | 'if', label: unknown, writeBody: () => void, writeElse?: () => void): this {
    this.emit(kind).code.push(noResult);
    this.labels.push(label);
    writeBody();
    if (writeElse) {
      this.emit('else');
      writeElse();
    }
    this.labels.pop();
    return this.emit('end');
  }

  branch(label: unknown, opcode: 'br' | 'br_if' = 'br'): this {
    const position = this.labels.lastIndexOf(label);
    if (position < 0) throw new TypeError('a branch leads to a block that is not open');
    return this.emit(opcode, this.labels.length - 1 - position);
  }

  call(callee: WasmFunction, signature: Signature): this {
    this.imports.set(callee, signature);
    return this.emit('call', [...this.imports.keys()].indexOf(callee));
  }

  /** Goes on in a function with this one's signature, whose place in the table is on top of the stack. */
  tailCall(): this {
    return this.emit('return_call_indirect', 0, 0);
  }

  /** The whole module. The function's own type is the first, and the imported functions' follow. */
  bytes(): Uint8Array<ArrayBuffer> {
    const signatures = [this.signature, ...this.imports.values()];
    const types = signatures.map(({ parameters, results }) => [
      functionType,
      ...typesOf(parameters),
      ...typesOf(results),
    ]);
    const imported = (name: string, ...description: number[]) => [
      ...nameOf('env'),
      ...nameOf(name),
      ...description,
    ];
    const imports = [
      imported('memory', kinds.memory, 0, 0),
      imported('table', kinds.table, functionReference, 0, 0),
      ...signatures.slice(1).map((_, at) => imported(`f${at}`, kinds.function, ...pushUnsigned([], at + 1))),
    ];
    const body = listOf(this.locals.map((type) => [1, valueTypes[type]])).concat(this.code, opcodes.end);
    const exported = [...nameOf('run'), kinds.function, ...pushUnsigned([], this.imports.size)];
    const section = (id: number, items: readonly (readonly number[])[]) => [id].concat(sized(listOf(items)));
    return Uint8Array.from(
      header.concat(
        section(sections.type, types),
        section(sections.import, imports),
        section(sections.function, [[0]]),
        section(sections.export, [exported]),
        section(sections.code, [sized(body)]),
      ),
    );
  }

  /** The module, and the functions that it imports. */
  finish(): { module: Uint8Array<ArrayBuffer>; imports: WasmFunction[] } {
    if (this.code.length > maxCodeBytes) throw new Declined('the function would be too large');
    return { module: this.bytes(), imports: [...this.imports.keys()] };
  }
}

export function instantiateModule<Run extends WasmFunction>(
  module: Uint8Array<ArrayBuffer>,
  imports: readonly WasmFunction[],
  { memory, table }: Shared,
): Run {
  const functions = Object.fromEntries(imports.map((callee, at) => [`f${at}`, callee]));
  const env = { memory, table, ...functions };
  return new WebAssembly.Instance(new WebAssembly.Module(module), { env }).exports.run as Run;
}

/** Whether this engine has WebAssembly with vectors and tail calls. */
export function hasWebAssembly(): boolean {
  const probe = new Assembler({ parameters: [], results: [] });
  probe.v128(0n).set(probe.newLocal('v128')).i32(0).tailCall();
  return typeof WebAssembly === 'object' && WebAssembly.validate(probe.bytes());
}
