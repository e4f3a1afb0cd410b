// Turns a finding into what its reader needs: the lanes that differ, and the line that computed them.

import { readBytes } from '../../asl/bytes.ts';
import { hex } from '../../asl/format.ts';
import type { Host } from '../../asl/host.ts';
import type { Observer } from '../../asl/interpret/observer.ts';
import { lineAround, type Place, positionAt } from '../../asl/source.ts';
import { Bits, type Value } from '../../asl/values.ts';
import type { Choice } from '../../runtime/choices.ts';
import { hasLanes, kindOf, registers } from '../../runtime/registers.ts';
import type { Access } from '../../testgen/probe.ts';
import type { Lane, Line } from '../report/report.ts';
import type { Example } from './comparer.ts';
import type { Difference } from './differences.ts';
import { codeOf, type Reference } from './reference.ts';

const maxLanes = 16;

export function lineOf({ source, start }: Place): Line {
  const { start: from, end: to } = lineAround(source.text, start);
  return {
    file: source.file,
    line: positionAt(source, start).line,
    text: source.text.slice(from, to).trim(),
  };
}

/** Vectors go by element, predicates by bit and memory by byte. Any other register is one lane. */
function laneBits({ name, bits }: Difference, elementBits: number): number {
  if (name === 'memory') return 8;
  if (hasLanes(name)) return kindOf(name) === 'predicate' ? 1 : elementBits;
  const width = registers.get(name)?.bits;
  return typeof width === 'number' ? 4 * Math.ceil(width / 4) : bits.length * 8;
}

function lanesOf(difference: Difference, elementBits: number): Lane[] {
  const { name, address, expected, actual } = difference;
  const bits = laneBits(difference, elementBits);
  const at = (bytes: Uint8Array, lane: number) =>
    BigInt.asUintN(
      bits,
      readBytes(bytes, (lane * bits) >> 3, Math.ceil(bits / 8)) >> BigInt((lane * bits) & 7),
    );
  const text = (value: bigint) => hex(value, bits);
  const lanes: Lane[] = [];
  for (let lane = 0; lane * bits < expected.length * 8 && lanes.length < maxLanes; lane++) {
    if (at(difference.bits, lane) === 0n) continue;
    const where =
      address === undefined
        ? { register: name, ...(hasLanes(name) && { lane }) }
        : { address: hex(address + BigInt(lane)) };
    lanes.push({ ...where, bits, spec: text(at(expected, lane)), peer: text(at(actual, lane)) });
  }
  return lanes;
}

/**
 * Follows the first differing bit back from the statement that wrote its register, to the last statement
 * that changed that bit of the variable which was written.
 */
class Origin {
  place?: Place;
  /** Stands in for `place` where the peer has changed a part of the register that the page leaves alone. */
  lastWrite?: Place;
  /** Where the page leaves the whole register alone: for FPSR its last arithmetic, and else its last write of all. */
  lastArithmetic?: Place;
  lastWriteOfAll?: Place;
  private statement?: Place;
  private readonly bit: number;
  /** For each of the page's variables: its value, and the statement that last changed the bit in it. */
  private readonly variables = new Map<number, { value: Bits; place?: Place }>();

  constructor(private readonly difference: Difference) {
    const at = difference.bits.findIndex(Boolean);
    const byte = difference.bits[at] ?? 0;
    this.bit = 8 * at + 31 - Math.clz32(byte & -byte);
  }

  /** Junk in new variables makes the assignment of a zero show as a change. */
  readonly fill: Host['fill'] = (width, { why, type }) =>
    why === 'uninitialised' && type.kind === 'bits' ? ((1n << BigInt(width)) - 1n) / 3n : 0n;

  readonly observer: Observer = (observation) => {
    if (observation.frame.depth > 0) return;
    if (observation.kind === 'statement') this.enter(observation.statement.place);
    if (observation.kind === 'assigned') this.note(observation.frame.values);
  };

  readonly onInstruction = () => this.variables.clear();

  readonly onAccess = ({ register = 'memory', at, size, writes }: Access) => {
    const { name, address = 0n, expected } = this.difference;
    const offset = BigInt(this.bit >> 3) + address - at;
    if (writes) this.lastWriteOfAll = this.statement;
    if (!writes || register !== name) return;
    this.lastWrite = this.statement;
    if (offset < 0n || offset >= size) return;
    const written = hasLanes(name) ? readBytes(expected, 0, size) : undefined;
    const source = [...this.variables.values()].findLast(
      ({ value }) => value.value === written && value.width > this.bit,
    );
    this.place = source?.place ?? this.statement;
  };

  private enter(place: Place): void {
    this.statement = place;
    // Whatever can raise a flag is given FPCR.
    if (this.difference.name === 'fpsr' && /, *FPCR\b/i.test(lineOf(place).text)) this.lastArithmetic = place;
  }

  private note(values: readonly (Value | undefined)[]): void {
    for (const [slot, value] of values.entries()) {
      const known = this.variables.get(slot);
      if (!(value instanceof Bits) || value === known?.value) continue;
      const changed = (((known?.value.value ?? 0n) ^ value.value) >> BigInt(this.bit & ~7)) & 0xffn;
      // Deleting first keeps the variables in the order of their last assignment.
      this.variables.delete(slot);
      this.variables.set(slot, { value, place: changed ? this.statement : known?.place });
    }
  }
}

/** Where the pages went on and the peer did not: the last test for UNDEFINED that they passed, or their first access. */
function passedLine(reference: Reference, { trial, verdict }: Example): Place | undefined {
  let statement: Place | undefined;
  let lastTest: Place | undefined;
  let firstAccess: Place | undefined;
  reference.probe.run(codeOf(reference.spec, trial), trial.state, {
    observer(observation) {
      if (observation.frame.depth > 0 || observation.kind !== 'statement') return;
      statement = observation.statement.place;
      const { text } = lineOf(statement);
      if (/UNDEF|Check\w*Enabled/.test(text)) lastTest = statement;
      // A load that may not fault makes no access where it would.
      if (/\bMemNF\b/.test(text)) firstAccess ??= statement;
    },
    onAccess({ register }) {
      if (register === undefined) firstAccess ??= statement;
    },
  });
  return verdict.actual.status === 'undefined' ? lastTest : firstAccess;
}

/** The size of the first operand's elements in the last instruction, as in `z0.h` and `v0.4s`. */
function suffixBits(assembly: string): number | undefined {
  const suffix = /^\S+ (?:\{ ?)?\w+\.\d*([bhsd])\b/.exec(assembly.split('; ').at(-1) ?? '')?.[1];
  return suffix ? 8 << 'bhsd'.indexOf(suffix) : undefined;
}

export function explain(
  reference: Reference,
  example: Example,
  assembly: string,
): { lanes: Lane[]; pseudocode?: Line } {
  const { trial, verdict } = example;
  const [first] = verdict.differences;
  if (!first) {
    const place = verdict.outcome.place ?? passedLine(reference, example);
    return { lanes: [], pseudocode: place && lineOf(place) };
  }
  const origin = new Origin(first);
  const onChoice = (choice: Choice) => verdict.overrides.find(({ name }) => name === choice.name)?.value;
  const { sizes } = reference.probe.run(codeOf(reference.spec, trial), trial.state, { ...origin, onChoice });
  const place = origin.place ?? origin.lastWrite ?? origin.lastArithmetic ?? origin.lastWriteOfAll;
  const elementBits = suffixBits(assembly) ?? sizes.find((size) => [8, 16, 32, 64].includes(size)) ?? 64;
  return {
    lanes: verdict.differences.flatMap((difference) => lanesOf(difference, elementBits)),
    pseudocode: place && lineOf(place),
  };
}
