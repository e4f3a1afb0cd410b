// The state of one run of generic code, and its ways to the host.
import type { AddressSpace, Bank, Host, Native, Unspecified } from '../../host.ts';
import { assign } from '../../interpret/assign.ts';
import { readGlobal } from '../../interpret/evaluate.ts';
import type { BranchObserver } from '../../interpret/observer.ts';
import { Run } from '../../interpret/run.ts';
import { isHiddenFromObserver, settledCall } from '../../interpret/settle.ts';
import type { Settled } from '../../interpret/stateless-host.ts';
import { primitives } from '../../library/primitives.ts';
import type { Global, Routine, Target } from '../../resolve/tree.ts';
import { type Datum, toDatum, toValue } from './values/convert.ts';
import { bailOut, fuel, spend } from './values/fuel.ts';
import type { Integer } from './values/integers.ts';
import { bigOfVector, readVector, vectorOf, writeVector } from './values/vector-conversions.ts';
import { checkedWidth, filled, Vector } from './values/vectors.ts';

/** The result of a call that only the configuration decides. There is one for each list of arguments. */
export class Memo {
  /** It holds for the run that has this stamp. */
  stamp = 0;
  isSettled = false;
  value: Datum | undefined = undefined;
  private readonly byArgument = new Map<unknown, Memo>();

  /** The memo for one more argument. A vector among them has at most two bits. */
  next(argument: Datum): Memo {
    const key = argument instanceof Vector ? argument.low : argument;
    let memo = this.byArgument.get(key);
    if (!memo) {
      if (typeof key === 'object') bailOut();
      memo = new Memo();
      this.byArgument.set(key, memo);
    }
    return memo;
  }
}

let stampCount = 0;

const settledData = new WeakMap<Settled, Datum | undefined>();
const bankViews = new WeakMap<Bank, DataView>();

function viewOf(bank: Bank): DataView {
  let view = bankViews.get(bank);
  if (!view) {
    view = new DataView(bank.bytes.buffer, bank.bytes.byteOffset, bank.bytes.length);
    bankViews.set(bank, view);
  }
  return view;
}

const optionalDatum = (value: Parameters<typeof toDatum>[0] | undefined) =>
  value === undefined ? undefined : toDatum(value);

export class GenericRun {
  /** Changes whenever the configuration may have, and is never the same in two runs. */
  stamp = ++stampCount;
  /** The number of the script's latest call or stop. */
  site = 0;

  constructor(
    private readonly host: Host,
    readonly onBranch: BranchObserver | undefined,
  ) {}

  settle(memo: Memo, routine: Routine, args: readonly Datum[]): void {
    const values = args.map(toValue);
    const settled = settledCall(this.host, routine, values);
    memo.stamp = this.stamp;
    memo.isSettled = settled !== undefined && (!this.onBranch || isHiddenFromObserver(settled, values));
    if (!settled) return;
    if (!settledData.has(settled)) settledData.set(settled, optionalDatum(settled.value));
    memo.value = settledData.get(settled);
  }

  settleNative(memo: Memo, { name }: Routine, args: readonly Datum[]): void {
    const native = primitives.has(name) ? undefined : this.host.natives.get(name);
    const isSettled = native?.kind === 'pure' && !native.isChoice;
    memo.value = isSettled ? this.callNative(name, args, []) : undefined;
    memo.isSettled = isSettled;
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
    if (bank.configures) this.stamp = ++stampCount;
    return undefined;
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
