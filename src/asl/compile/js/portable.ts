// Generated JavaScript as plain data, so that a later process can run it without the IR.
import { type Host, pageSize } from '../../host.ts';
import type { Linkage } from '../ir/serialise.ts';
import { allStatements, Exit, type Procedure } from '../ir/statements.ts';
import { lower } from '../lower/lower.ts';
import { relinkNative } from '../specialise/natives.ts';
import { Bindings, viewOf } from './bindings.ts';
import { DirectMemory } from './direct-memory.ts';
import { intrinsics } from './intrinsics.ts';
import { type Code, evaluateSource } from './link.ts';
import { writeFunction } from './source.ts';
import { javaScript } from './target.ts';

/** How to make the value that a name in the source stands for. Sizes are in bytes. */
type Binding = Readonly<
  | { kind: 'fuel' | 'journal' | 'intrinsic' | 'exit' | 'view' }
  | { kind: 'registers' | 'scratch' | 'memory'; size: number }
  | { kind: 'integer'; digits: string }
  | { kind: 'native'; name: string; prototype: string }
>;

export interface PortableCode {
  readonly source: string;
  readonly bindings: Readonly<Record<string, Binding>>;
  /** The int32s that its scratch room starts with. */
  readonly scratch: readonly number[];
}

/** Portable code does not say why it ends early. The interpreter does. */
const bailOut = new Exit('bail-out', 'the code ends early');

function tagInteger(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? { digits: `${value}` } : value;
}

function untagInteger(_key: string, value: { digits?: string } | null): unknown {
  return value?.digits === undefined ? value : BigInt(value.digits);
}

export class PortableLinker {
  private readonly fuel = new Int32Array(1);
  private readonly registers: ArrayBufferLike;

  constructor(private readonly host: Host & Linkage) {
    this.registers = Object.values(host.banks)[0]?.bytes.buffer ?? new ArrayBuffer(0);
  }

  /** Gives nothing if the procedure calls a subroutine, or a function that has no name. */
  write(procedure: Procedure): PortableCode | undefined {
    const natives = new Map<unknown, Binding>();
    for (const statement of allStatements(procedure.body)) {
      if (statement.kind === 'call') return undefined;
      if (statement.kind !== 'runtimeCall') continue;
      const { run, name, prototype } = statement;
      if (prototype === undefined) return undefined;
      natives.set(run, { kind: 'native', name, prototype: JSON.stringify(prototype, tagInteger) });
    }
    const names = new Bindings({ fuel: this.fuel, journal: this.host.journal });
    const source = writeFunction(lower(procedure, javaScript), names, ({ name }) => name);
    const bindings = [...names.values()].map(([name, value]) => [
      name,
      natives.get(value) ?? this.describe(name, value),
    ]);
    return { source, bindings: Object.fromEntries(bindings), scratch: [...viewOf(names.scratch, 4)] };
  }

  link({ source, bindings, scratch }: PortableCode): Code {
    const room = Int32Array.from(scratch).buffer;
    const values = Object.entries(bindings).map(
      ([name, binding]) => [name, this.make(name, binding, room)] as const,
    );
    return evaluateSource(source, new Map(values));
  }

  private describe(name: string, value: unknown): Binding {
    if (name === 'fuel' || name === 'journal') return { kind: name };
    if (Object.hasOwn(intrinsics, name)) return { kind: 'intrinsic' };
    if (typeof value === 'bigint') return { kind: 'integer', digits: `${value}` };
    if (value instanceof Exit) return { kind: 'exit' };
    if (value instanceof DataView) return { kind: 'view' };
    if (value instanceof DirectMemory) return { kind: 'memory', size: value.spare.byteLength - pageSize };
    if (!ArrayBuffer.isView(value)) throw new TypeError(`the value of ${name} cannot be described`);
    const kind = value.buffer === this.registers ? 'registers' : 'scratch';
    return { kind, size: (value as Uint8Array).BYTES_PER_ELEMENT };
  }

  private make(name: string, binding: Binding, scratch: ArrayBuffer): unknown {
    switch (binding.kind) {
      case 'fuel':
        return this.fuel;
      case 'journal':
        return this.host.journal;
      case 'intrinsic':
        return intrinsics[name as keyof typeof intrinsics];
      case 'exit':
        return bailOut;
      case 'view':
        return new DataView(this.registers);
      case 'registers':
        return viewOf(this.registers, binding.size);
      case 'scratch':
        return viewOf(scratch, binding.size);
      case 'memory':
        return new DirectMemory(this.host.memory, binding.size);
      case 'integer':
        return BigInt(binding.digits);
      case 'native':
        return relinkNative(this.host, binding.name, JSON.parse(binding.prototype, untagInteger));
    }
  }
}
