// Settings of registers: `x0=-1`, `lr=0x40`, `z0.h=1,-2,3`, `v0.s[1]=1.5`, `za[1].s=1...`, `fpsr=IXC`.
import { InputError } from '../../asl/diagnostic.ts';
import type { Machine } from '../../runtime/machine.ts';
import { type Register, registerViews } from '../../runtime/registers.ts';
import { laneWidths } from '../../runtime/state/lanes.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { disagreement, type Given, splitValues, withoutEcho } from './values.ts';

const targetPattern =
  /^(?<name>\w+)(?:\[(?<row>\d+)\])?(?:\.(?<count>[1-9]\d*)?(?<letter>[bhsdq])(?:\[(?<first>\d+)(?:-(?<last>\d+))?\])?)?$/;

/** Some bits of a register. */
interface Part {
  readonly low: number;
  readonly width: number;
}

/** Without an index, the rest of the register becomes zero. With one, the rest stays. */
export function setRegister(machine: Machine, target: string, text: string, given: Given): void {
  const { name = target, row, count, letter, first, last } = targetPattern.exec(target)?.groups ?? {};
  const view = registerViews.get(name);
  const whole = machine.registerWidth(view?.register.name ?? name);
  if (!view) return;
  const { register } = view;
  const laneWidth = laneWidths[letter ?? ''];
  let part =
    row === undefined ? { low: 0, width: view.bits ?? whole } : rowOf(machine, register, Number(row));
  let value: bigint;
  if (laneWidth === undefined) {
    value = parseWhole(register, text, part.width, view.bits !== undefined && register.kind === 'vector');
    if (register.kind === 'vector') noteIntegers(given, target, [text], view.bits ?? 0);
  } else {
    const step = register.kind === 'predicate' ? laneWidth / 8 : laneWidth;
    // An arrangement such as `v0.2s` covers only so many lanes.
    if (count !== undefined) part = { ...part, width: Math.min(part.width, Number(count) * step) };
    if (first !== undefined) part = lanesIn(part, step, Number(first), Number(last ?? first));
    const list = register.kind === 'predicate' ? text : withoutEcho(text, step, true);
    value =
      register.kind === 'predicate'
        ? parsePredicate(list, step, part.width)
        : packLanes(list, step, part.width, (lane) => parseNumber(lane, step, true));
    if (register.kind !== 'predicate') noteIntegers(given, target, splitValues(list).texts, step);
  }
  const mask = ((1n << BigInt(part.width)) - 1n) << BigInt(part.low);
  const rest = (row ?? first) === undefined ? 0n : machine.read(register.name) & ~mask;
  machine.write(register.name, rest | (value << BigInt(part.low)));
  given.registers.add(register.name);
}

function rowOf(machine: Machine, { kind, name }: Register, row: number): Part {
  if (kind !== 'matrix')
    throw new InputError(`name the size of the lane before its index, as in ${name}.s[${row}]`);
  const width = machine.streamingVl;
  if (row >= width / 8) throw new InputError(`it has the rows 0 to ${width / 8 - 1} at this vector length`);
  return { low: row * width, width };
}

function lanesIn({ low, width }: Part, step: number, first: number, last: number): Part {
  const count = Math.floor(width / step);
  if (last >= count || first > last)
    throw new InputError(`it has the lanes 0 to ${count - 1} at this vector length`);
  return { low: low + first * step, width: (last - first + 1) * step };
}

function parseWhole(register: Register, text: string, width: number, mayBeFloat: boolean): bigint {
  if (register.flags && /^[a-z]/i.test(text)) return parseFlags(register.flags, text, width);
  const plain = withoutEcho(text, width, mayBeFloat);
  const shift = BigInt(register.system?.shift ?? 0);
  if (shift > 0n && !plain.startsWith('-')) {
    // As MRS reads the register, and as debuggers show it.
    const value = parseNumber(plain, 64, false);
    const unshifted = BigInt.asUintN(width, value >> shift);
    if (unshifted << shift === value) return unshifted;
  }
  return parseNumber(plain, width, mayBeFloat);
}

/** The flags that are set (`IXC IOC`, `ZC`, `none`), or flags with their values (`N=0 Z=1`). */
function parseFlags(flags: Readonly<Record<string, number>>, text: string, width: number): bigint {
  const [, names = '', echo] = /^(.*?)(?:\s+(0x[\da-f]+))?$/is.exec(text) ?? [];
  const areLetters = Object.keys(flags).every(({ length }) => length === 1);
  const tokens = names.toUpperCase().match(areLetters ? /NONE|[^\s,|](?:=\w*)?/g : /[^\s,|]+/g) ?? [];
  let value = 0n;
  for (const token of tokens.filter((other) => other !== 'NONE')) {
    const [, name = '', bit = '1'] = /^(\w+)(?:=([01]))?$/.exec(token) ?? [];
    const position = flags[name];
    if (position === undefined)
      throw new InputError(`"${token}" is none of its flags, ${Object.keys(flags).join(' ')}, and no number`);
    value |= BigInt(bit) << BigInt(position);
  }
  if (echo === undefined) return value;
  const all = parseNumber(echo, width, false);
  const named = Object.values(flags).reduce((mask, position) => mask | (1n << BigInt(position)), 0n);
  if ((all & named) !== value) throw disagreement(names, echo);
  return all;
}

/** The number that `exec` prints after the lanes also has the bits between them. */
function parsePredicate(text: string, step: number, width: number): bigint {
  const [, list = '', echo] = /^(.*?)(?:\s+(0x[\da-f]+))?$/is.exec(text) ?? [];
  const value = packLanes(list, step, width, (lane) => {
    if (lane === '0' || lane === '1') return BigInt(lane);
    throw new InputError(`a predicate's lane is 0 or 1, not "${lane}"`);
  });
  if (echo === undefined) return value;
  const all = parseNumber(echo, width, false);
  if ((all & packLanes('1...', step, width, BigInt)) !== value) throw disagreement(list, echo);
  return all;
}

/** Lanes fill from element 0, and the rest are zero. A list that ends in `...` repeats. */
function packLanes(text: string, laneWidth: number, width: number, parse: (lane: string) => bigint): bigint {
  const { texts, repeats } = splitValues(text);
  const lanes = texts.map((lane) => parse(lane));
  const count = Math.floor(width / laneWidth);
  if (lanes.length > count)
    throw new InputError(`${lanes.length} lanes are given, but it has ${count} at this vector length`);
  const filled = repeats
    ? Array.from({ length: count }, (_, index) => lanes[index % lanes.length] ?? 0n)
    : lanes;
  return filled.reduceRight((packed, lane) => (packed << BigInt(laneWidth)) | lane, 0n);
}

function noteIntegers(given: Given, target: string, texts: readonly string[], width: number): void {
  for (const text of texts.filter((other) => /^[-+]?[1-9]\d*$/.test(other)))
    given.integers.push({
      target,
      text,
      bits: width > 0 ? BigInt.asUintN(width, BigInt(text)) : BigInt(text),
    });
}
