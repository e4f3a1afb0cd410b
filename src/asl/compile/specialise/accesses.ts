// Reads and writes of the host's registers and memory.
import type { AddressSpace, Bank } from '../../host.ts';
import { Bits, type Value } from '../../values.ts';
import { errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { unsignedRange } from '../ir/numbers.ts';
import { multiply } from '../ir/simplify/arithmetic.ts';
import { equal } from '../ir/simplify/logic.ts';
import { field } from '../ir/simplify/pieces.ts';
import { limitOf } from '../ir/types.ts';
import { insert, unsigned } from '../represent/bits.ts';
import { bitsOf, integerOf, type Symbolic, type SymbolicBits } from '../represent/symbolic.ts';
import { callAtRunTime } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';

const noSuchRegister = errorOf('there is no such register, or it is not that wide');

/** The width of an access is made constant wherever the word alone decides it. */
function widthOfAccess(specialiser: Specialiser, given: Term): Term {
  const width = specialiser.builder.facts.known(given);
  specialiser.preferConstant(width, 32);
  specialiser.builder.guard(equal(field(width, 0, 3), 0n), errorOf('an access is not of whole bytes'));
  return width;
}

/** Where an access lies, and the most bytes that it can cover. */
function registerAt(specialiser: Specialiser, bank: Bank, index: Term, given: Term) {
  const { builder } = specialiser;
  const widths = { min: 0n, max: BigInt(8 * bank.stride) };
  const width = builder.guardRange(widthOfAccess(specialiser, given), widths, noSuchRegister);
  const number = builder.guardRange(index, { min: 0n, max: BigInt(bank.count - 1) }, noSuchRegister);
  return {
    space: builder.spaceOf(bank),
    address: multiply(number, BigInt(bank.stride)),
    length: limitOf(width) >> 3,
  };
}

export function readRegister(specialiser: Specialiser, bank: Bank, index: Term, width: Term): SymbolicBits {
  const { space, address, length } = registerAt(specialiser, bank, index, width);
  const { builder } = specialiser;
  return bitsOf(
    width,
    length === 0 ? 0n : unsigned(builder.facts.known(builder.valueAt(space, address, length)), width),
  );
}

export function writeRegister(
  specialiser: Specialiser,
  bank: Bank,
  index: Term,
  bits: SymbolicBits,
): undefined {
  const { builder } = specialiser;
  const { space, address, length } = registerAt(specialiser, bank, index, bits.width);
  if (length === 0) return;
  const whole =
    typeof bits.width === 'bigint'
      ? bits.value
      : insert(builder.valueAt(space, address, length), 0n, bits.width, bits.value);
  builder.push({ kind: 'store', space, address, length, value: field(whole, 0, 8 * length) });
}

export function readMemory(
  specialiser: Specialiser,
  memory: AddressSpace,
  address: SymbolicBits,
  given: Term,
): Symbolic | undefined {
  const { builder } = specialiser;
  const width = widthOfAccess(specialiser, given);
  if (typeof width !== 'bigint') {
    const call = { name: 'a load of varying width', compute: loader(memory), model: bitsOf(width, 0n) };
    return callAtRunTime(specialiser, call, [address, integerOf(width)]);
  }
  const result = builder.graph.variable({ range: unsignedRange(Number(width)) });
  builder.push({ kind: 'read', memory, address: address.value, length: Number(width) / 8, result });
  return bitsOf(width, result);
}

export function writeMemory(
  specialiser: Specialiser,
  memory: AddressSpace,
  address: SymbolicBits,
  data: SymbolicBits,
): undefined {
  const width = widthOfAccess(specialiser, data.width);
  if (typeof width === 'bigint') {
    const value = field(data.value, 0, Number(width));
    specialiser.builder.push({
      kind: 'write',
      memory,
      address: address.value,
      length: Number(width) / 8,
      value,
    });
  } else {
    callAtRunTime(specialiser, { name: 'a store of varying width', compute: storer(memory) }, [
      address,
      data,
    ]);
  }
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
