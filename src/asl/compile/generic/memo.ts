// The results of the calls that only the configuration decides, such as whether SVE is enabled.
import type { Host } from '../../host.ts';
import { isHiddenFromObserver, settledCall } from '../../interpret/settle.ts';
import { primitives } from '../../library/primitives.ts';
import type { Routine } from '../../resolve/tree.ts';
import type { Value } from '../../values.ts';
import { type Datum, optionalDatum, toValue } from './values/convert.ts';
import { bailOut } from './values/fuel.ts';
import { Vector } from './values/vectors.ts';

/** `null` if the call has to be made. */
type Result = { readonly value: Datum | undefined } | null;

/** Stands for one routine with one list of arguments. */
export class Memo {
  /** `result` holds for the run that has this stamp. */
  stamp = 0;
  result: Result = null;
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

/** One host in one configuration, watched in one way. */
export class Setting {
  private readonly results = new Map<Memo, Result>();

  constructor(
    private readonly host: Host,
    private readonly isObserved: boolean,
  ) {}

  resultOf(memo: Memo, routine: Routine, args: readonly Datum[]): Result {
    const known = this.results.get(memo);
    if (known !== undefined) return known;
    const values = args.map(toValue);
    const { result, asked } = routine.native ? this.ask(routine, values) : this.settle(routine, values);
    if (!asked.some((name) => this.isWatched(name))) this.results.set(memo, result);
    return result;
  }

  private ask({ name }: Routine, args: readonly Value[]) {
    const native = primitives.has(name) ? undefined : this.host.natives.get(name);
    if (native?.kind !== 'pure' || native.isChoice) return { result: null, asked: [] };
    return { result: { value: optionalDatum(native.call(args, [])) }, asked: [name] };
  }

  private settle(routine: Routine, args: readonly Value[]) {
    const settled = settledCall(this.host, routine, args);
    if (!settled || (this.isObserved && !isHiddenFromObserver(settled, args)))
      return { result: null, asked: [] };
    return { result: { value: optionalDatum(settled.value) }, asked: settled.asked };
  }

  private isWatched(name: string): boolean {
    const native = this.host.natives.get(name);
    return native?.kind === 'pure' && native.isWatched === true;
  }
}

const settings = new WeakMap<Host, Map<number, Setting>>();

export function settingOf(host: Host, isObserved: boolean): Setting {
  let byKey = settings.get(host);
  if (!byKey) {
    byKey = new Map();
    settings.set(host, byKey);
  }
  const key = 4 * host.configuration + (host.fill ? 2 : 0) + (isObserved ? 1 : 0);
  let setting = byKey.get(key);
  if (!setting) {
    setting = new Setting(host, isObserved);
    byKey.set(key, setting);
  }
  return setting;
}
