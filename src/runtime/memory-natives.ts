// The primitives through which the boundary reaches memory and its tags.
import { hex } from '../asl/format.ts';
import { type Native, type NativeFunction, Stop } from '../asl/host.ts';
import { Bits, type Value } from '../asl/values.ts';
import { copyBytes, fillBytes } from './bulk-memory.ts';
import type { Machine } from './machine.ts';
import { granuleSize, logicalTagOf } from './tag-memory.ts';

export const unsigned = (value: Value | undefined) => (value instanceof Bits ? value.value : 0n);

const query = (call: NativeFunction): Native => ({ kind: 'effect', readsOnly: true, call });

function change(work: (args: readonly Value[]) => void): Native {
  const call = (args: readonly Value[]) => {
    work(args);
    return undefined;
  };
  return { kind: 'effect', call, isJournalled: true };
}

export function memoryNatives(machine: Machine): Record<string, Native> {
  const { memory, journal } = machine;
  return {
    _Load: { kind: 'load', memory },
    _Store: { kind: 'store', memory },
    _IsReadable: query(([address, size]) => memory.allows(unsigned(address), Number(size), 'read')),
    _IsWritable: query(([address, size]) => memory.allows(unsigned(address), Number(size), 'write')),
    _CopyBytes: change(([target, source, size]) =>
      copyBytes(memory, journal, unsigned(target), unsigned(source), Number(size)),
    ),
    _FillBytes: change(([target, byte, size]) =>
      fillBytes(memory, journal, unsigned(target), Number(unsigned(byte)), Number(size)),
    ),
    _LargestBlock: { kind: 'pure', call: () => BigInt(machine.isInterpreting ? machine.largestBlock : 1) },
    _LeaveToInterpreter: { kind: 'effect', call: () => undefined },
    ...tagNatives(machine),
  };
}

function tagNatives(machine: Machine): Record<string, Native> {
  const { memory } = machine;
  const { tags } = memory;
  function matches(address: bigint, size: number): boolean {
    // An access to memory that is not there has a fault of its own, which comes first.
    return !memory.allows(address, size, 'read') || tags.matchingBytes(address, size) === size;
  }
  function tagFault(address: bigint, size: number): Stop {
    const at = address + BigInt(tags.matchingBytes(address, size));
    const why = `address ${hex(at)} carries tag ${logicalTagOf(at)}, but the memory there has tag ${tags.load(at)}`;
    return new Stop('fault', why, 'tag-check');
  }
  return {
    _HoldsTags: { kind: 'pure', call: () => machine.holdsTags },
    _LoadTag: query(([address]) => new Bits(4, BigInt(tags.load(unsigned(address))))),
    _StoreTags: change(([address, tag, granules]) => {
      // Regions are exact to the byte, so the last granule need not be mapped in full.
      memory.partsOrFault(unsigned(address), (Number(granules) - 1) * granuleSize + 1, 'write');
      tags.store(unsigned(address), Number(granules), Number(unsigned(tag)));
    }),
    _TagsMatch: query(([address, size]) => matches(unsigned(address), Number(size))),
    _TagFault: {
      kind: 'effect',
      call: ([address, size]) => {
        throw tagFault(unsigned(address), Number(size));
      },
    },
  };
}
