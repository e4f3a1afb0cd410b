// Runs both sides of a counterexample on the interpreter, which has the last word on whether they differ.
import { readBytes } from '../../asl/bytes.ts';
import { hex } from '../../asl/format.ts';
import { startFrom } from '../../instructions/execute/cases.ts';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import type { Processor } from '../../instructions/processor.ts';
import type { MemoryImage, State } from '../../runtime/state/json-state.ts';
import { toHex } from '../../runtime/state/json-state.ts';
import { endingOfOutcome } from '../model/effect.ts';
import type { Difference, Pair } from '../verdict.ts';
import type { Outputs } from './outputs.ts';

/** One side, as the interpreter runs it. */
export interface Runner {
  readonly processor: Processor;
  /** Runs from the machine's state. `departure` is where it has branched to, unless that is just what follows. */
  run(): { readonly outcome: Outcome; readonly departure: bigint | undefined };
}

interface Output {
  readonly value: bigint;
  readonly text: string;
}

interface Observation {
  readonly outcome: Outcome;
  readonly outputs: ReadonlyMap<string, Output>;
}

function outputsOf(
  { machine }: Processor,
  outputs: Outputs,
  memory: MemoryImage,
  departure?: bigint,
): Map<string, Output> {
  const found = new Map<string, Output>();
  for (const { register, bits } of outputs.registers) {
    const whole = machine.read(register.name);
    const value = bits === undefined ? whole : BigInt.asUintN(bits, whole);
    const known = found.get(register.name)?.value ?? 0n;
    found.set(register.name, {
      value: value | known,
      text: hex(whole, machine.registerWidth(register.name)),
    });
  }
  for (const [address, digits] of outputs.memory ? Object.entries(memory) : []) {
    const bytes = machine.memory.read(BigInt(address), digits.length / 2);
    found.set(`[${address}]`, { value: readBytes(bytes, 0, bytes.length), text: toHex(bytes) });
  }
  if (outputs.pc)
    found.set('pc', {
      value: departure ?? -1n,
      text: departure === undefined ? 'what follows' : hex(departure, 64),
    });
  return found;
}

/** `fill` gives the bits that the text leaves open. */
function observe(
  { processor, run }: Runner,
  vl: number,
  state: State,
  outputs: Outputs,
  fill: bigint,
): Observation {
  const { machine } = processor;
  startFrom(machine, vl, state);
  machine.fill = () => fill;
  try {
    const { outcome, departure } = run();
    return { outcome, outputs: outputsOf(processor, outputs, state.memory ?? {}, departure) };
  } finally {
    machine.fill = undefined;
  }
}

/** The bits of an output that follow what is UNKNOWN. */
function openBits([zeros, ones]: Pair<Observation>, name: string): bigint {
  const otherValue = ones.outcome.status === 'ok' ? ones.outputs.get(name)?.value : undefined;
  return otherValue === undefined ? 0n : otherValue ^ (zeros.outputs.get(name)?.value ?? 0n);
}

/** Faults that only running shows. They are a part of what a page does. */
const runTimeFaults = new Set([
  'assertion',
  'unreachable',
  'unmatched-case',
  'constraint',
  'width',
  'slice-out-of-range',
  'index-out-of-range',
  'slice-overlap',
  'division-by-zero',
  'inexact-division',
  'negative-power',
  'uncaught-exception',
]);

/** A side that lacks a helper, or does not parse, has no behaviour to differ in. */
function isIncomplete({ status, diagnostic }: Outcome): boolean {
  return status === 'error' && !runTimeFaults.has(diagnostic?.code ?? '');
}

/** None, if the interpreter sees no difference. Bits that both sides leave UNKNOWN do not count. */
export function replay(runners: Pair<Runner>, vl: number, state: State, outputs: Outputs): Difference[] {
  const observations = (runner: Runner): Pair<Observation> => [
    observe(runner, vl, state, outputs, 0n),
    observe(runner, vl, state, outputs, -1n),
  ];
  const first = observations(runners[0]);
  const second = observations(runners[1]);
  const endings = [first, second].map(([{ outcome }]) => endingOfOutcome(outcome));
  if (endings.includes('unmodelled') || [first, second].some(([{ outcome }]) => isIncomplete(outcome)))
    return [];
  const statusOf = ([{ outcome }]: Pair<Observation>) =>
    outcome.message ? `${outcome.status}: ${outcome.message}` : outcome.status;
  if (endings[0] !== endings[1]) return [{ name: 'status', values: [statusOf(first), statusOf(second)] }];
  if (endings[0] !== 'ok') return [];
  return [...first[0].outputs].flatMap(([name, a]): Difference[] => {
    const b = second[0].outputs.get(name) ?? a;
    const openInFirst = openBits(first, name);
    const openInSecond = openBits(second, name);
    const values: Pair<string> = [a.text, b.text];
    if ((openInFirst === 0n) !== (openInSecond === 0n))
      return [{ name, values, unknownOn: openInFirst ? 0 : 1 }];
    return (a.value ^ b.value) & ~(openInFirst | openInSecond) ? [{ name, values }] : [];
  });
}
