// Reads and writes of the host's registers and memory.
import type { AddressSpace, Bank } from '../../host.ts';
import { Bits, type Value } from '../../values.ts';
import { equal } from '../ir/logic.ts';
import { alignmentOf, anyWord, lowMask, maxOf, type Word } from '../ir/node.ts';
import { field, joined, shifted } from '../ir/pieces.ts';
import { add, multiply } from '../ir/sums.ts';
import { guardWord, type Integer, lowWords } from '../represent/integers.ts';
import { unsigned, wordCount } from '../represent/shifts.ts';
import { writeSlice } from '../represent/slices.ts';
import {
  type Location,
  loadUnit,
  maxNarrowBits,
  storeBytes,
  storedAt,
  valueOfBits,
} from '../represent/storage.ts';
import { bitsOf, type Symbolic, type SymbolicBits, wholeOf } from '../represent/symbolic.ts';
import { callAtRunTime } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';

/** The width of an access is made constant wherever the input alone decides it. */
function widthOfAccess(specialiser: Specialiser, given: Word): Word {
  const width = specialiser.builder.facts.known(given);
  specialiser.prefer([width], 32);
  specialiser.builder.guard(equal(field(width, 0, 3), 0));
  return width;
}

/** Where an access lies, and the most bytes that it can cover. */
function registerAt(specialiser: Specialiser, bank: Bank, index: Integer, width: Word) {
  const { builder } = specialiser;
  const length = maxOf(guardWord(builder, [widthOfAccess(specialiser, width)], 0, 8 * bank.stride)) >> 3;
  const address = multiply(guardWord(builder, index, 0, bank.count - 1), bank.stride);
  return { space: builder.spaceOf(bank), address, length };
}

export function readRegister(
  specialiser: Specialiser,
  bank: Bank,
  index: Integer,
  width: Word,
): SymbolicBits {
  const { builder } = specialiser;
  const { space, address, length } = registerAt(specialiser, bank, index, width);
  const stored = storedAt(builder, space, address, 8 * length);
  if (length <= 2 || alignmentOf(address) < 2)
    return bitsOf(width, unsigned(unalignedWords(specialiser, stored, length), width));
  if (width === stored.width && width > maxNarrowBits) return stored;
  return bitsOf(width, unsigned(valueOfBits(builder, stored), width));
}

function unalignedWords({ builder }: Specialiser, location: Location, length: number): Word[] {
  const size = length === 2 && alignmentOf(location.address) >= 1 ? 2 : 1;
  const words = new Array<Word>(wordCount(8 * length) + 1).fill(0);
  for (let at = 0; at < length; at += size) {
    const unit = loadUnit(builder, { ...location, address: add(location.address, at) }, size);
    words[at >> 2] = joined(words[at >> 2] ?? 0, shifted(unit, 8 * (at & 3)));
  }
  return words;
}

export function writeRegister(
  specialiser: Specialiser,
  bank: Bank,
  index: Integer,
  value: SymbolicBits,
): undefined {
  const { builder } = specialiser;
  const { space, address, length } = registerAt(specialiser, bank, index, value.width);
  const whole =
    value.width === 8 * length
      ? value
      : writeSlice(builder, readRegister(specialiser, bank, index, 8 * length), 0, value);
  storeBytes(builder, space, address, whole, length);
}

export function readMemory(
  specialiser: Specialiser,
  memory: AddressSpace,
  address: SymbolicBits,
  given: Word,
): Symbolic | undefined {
  const { builder } = specialiser;
  const width = widthOfAccess(specialiser, given);
  if (typeof width !== 'number')
    return callAtRunTime(specialiser, loader(memory), [address, wholeOf([width])], bitsOf(width, [0]));
  const results = Array.from({ length: wordCount(width) }, (_, at) =>
    builder.graph.variable({ ...anyWord, possible: lowMask(width - 32 * at) }),
  );
  const words = lowWords(valueOfBits(builder, address), 2);
  builder.push({ kind: 'fetch', memory, address: words, length: width / 8, results });
  return bitsOf(width, unsigned(results, width));
}

export function writeMemory(
  specialiser: Specialiser,
  memory: AddressSpace,
  address: SymbolicBits,
  data: SymbolicBits,
): Symbolic | undefined {
  const { builder } = specialiser;
  const width = widthOfAccess(specialiser, data.width);
  if (typeof width !== 'number')
    return callAtRunTime(specialiser, storer(memory), [address, data], undefined);
  const values = lowWords(valueOfBits(builder, data), wordCount(width));
  const words = lowWords(valueOfBits(builder, address), 2);
  builder.push({ kind: 'deposit', memory, address: words, length: width / 8, values });
  return undefined;
}

function loader(memory: AddressSpace): (args: readonly Value[]) => Value {
  return ([address, width]) =>
    new Bits(Number(width), memory.load((address as Bits).value, Number(width) / 8));
}

function storer(memory: AddressSpace): (args: readonly Value[]) => undefined {
  return (args) => {
    const [address, data] = args as [Bits, Bits];
    memory.store(address.value, data.width / 8, data.value);
  };
}
