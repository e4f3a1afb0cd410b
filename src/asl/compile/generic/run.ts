// The state of one run of generic code, and its ways to the host.
import type { AddressSpace, Bank, Host, Native, Unspecified } from '../../host.ts';
import { assign } from '../../interpret/assign.ts';
import { readGlobal } from '../../interpret/evaluate.ts';
import type { Monitor } from '../../interpret/observer.ts';
import { Run } from '../../interpret/run.ts';
import { primitives } from '../../library/primitives.ts';
import type { Global, Routine, Target } from '../../resolve/tree.ts';
import { type Memo, type Setting, settingOf } from './memo.ts';
import { type Datum, optionalDatum, toDatum, toValue } from './values/convert.ts';
import { bailOut, fuel, spend } from './values/fuel.ts';
import type { Integer } from './values/integers.ts';
import { bigOfVector, readVector, vectorOf, writeVector } from './values/vector-conversions.ts';
import { checkedWidth, filled, type Vector } from './values/vectors.ts';

let stampCount = 0;

const bankViews = new WeakMap<Bank, DataView>();

function viewOf(bank: Bank): DataView {
  let view = bankViews.get(bank);
  if (!view) {
    view = new DataView(bank.bytes.buffer, bank.bytes.byteOffset, bank.bytes.length);
    bankViews.set(bank, view);
  }
  return view;
}

export class GenericRun {
  /** Changes whenever the configuration may have, and is never the same in two runs. */
  stamp = ++stampCount;
  /** The number of the script's latest call or stop. */
  site = 0;
  private setting: Setting | undefined = undefined;

  constructor(
    private readonly host: Host,
    readonly onBranch: Monitor['onBranch'],
    readonly onStatement: Monitor['onStatement'],
  ) {}

  settle(memo: Memo, routine: Routine, args: readonly Datum[]): void {
    this.setting ??= settingOf(this.host, (this.onBranch ?? this.onStatement) !== undefined);
    memo.result = this.setting.resultOf(memo, routine, args);
    memo.stamp = this.stamp;
  }

  callPrimitive(name: string, args: readonly Datum[], widths: readonly Integer[]): Datum | undefined {
    return optionalDatum(primitives.get(name)?.(args.map(toValue), widths.map(checkedWidth)));
  }

  callNative(name: string, args: readonly Datum[], widths: readonly Integer[]): Datum | undefined {
    const native = this.host.natives.get(name) ?? bailOut();
    switch (native.kind) {
      case 'read':
      case 'write':
        return this.accessBank(native, args[0] as Integer, args[1] as Vector, widths[0] ?? 0);
      case 'load':
        return load(native.memory, args[0] as Vector, checkedWidth(widths[0] ?? 0));
      case 'store':
        return store(native.memory, args[0] as Vector, args[1] as Vector);
      default:
        // A bail-out would make the call a second time, so one that cannot be undone is not made at all.
        if (native.kind === 'effect' && !native.readsOnly && !native.isJournalled) bailOut();
        return optionalDatum(native.call(args.map(toValue), widths.map(checkedWidth)));
    }
  }

  private accessBank(
    { kind, bank, onAccess }: Extract<Native, { bank: Bank }>,
    index: Integer,
    written: Vector,
    readWidth: Integer,
  ): Vector | undefined {
    const width = kind === 'read' ? checkedWidth(readWidth) : written.width;
    const size = wholeBytes(width);
    if (typeof index !== 'number' || index < 0 || index >= bank.count || size > bank.stride) bailOut();
    onAccess?.(index, size);
    const view = viewOf(bank);
    const offset = index * bank.stride;
    if (kind === 'read') return readVector(view, offset, width);
    this.host.journal.save(view, offset, size);
    writeVector(view, offset, written);
    if (bank.configures) this.reconfigure();
    return undefined;
  }

  private reconfigure(): void {
    this.stamp = ++stampCount;
    this.setting = undefined;
  }

  readGlobal(global: Global): Datum {
    return toDatum(this.host.globals.get(global) ?? this.interpret((run) => readGlobal(run, global)));
  }

  writeGlobal(target: Target, value: Datum): void {
    this.interpret((run) => assign(run, target, toValue(value)));
  }

  /** Globals are few, and the interpreter holds them. It alone can say where one's first value stops. */
  private interpret<Result>(work: (run: Run) => Result): Result {
    const run = new Run(this.host, undefined, { values: [], depth: 0 }, fuel[0] ?? 0);
    try {
      return work(run);
    } catch {
      return bailOut();
    } finally {
      spend(run.steps);
    }
  }

  unspecifiedBits(node: Unspecified, wanted: Integer): Vector {
    const width = checkedWidth(wanted);
    const bits = node.why === 'zero' ? undefined : this.host.fill?.(width, node);
    return bits ? vectorOf(width, bits) : filled(width, 0);
  }

  /** Whether a value that the text leaves open is to be other than its type's first. */
  isFilled(node: Unspecified): boolean {
    return this.unspecifiedBits(node, 1).low === 1;
  }
}

function wholeBytes(width: number): number {
  return width % 8 === 0 ? width >> 3 : bailOut();
}

function load(memory: AddressSpace, address: Vector, width: number): Vector {
  return vectorOf(width, memory.load(bigOfVector(address), wholeBytes(width)));
}

function store(memory: AddressSpace, address: Vector, data: Vector): undefined {
  memory.store(bigOfVector(address), wholeBytes(data.width), bigOfVector(data));
}
