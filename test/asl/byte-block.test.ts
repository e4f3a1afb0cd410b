import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteBlock, minBlockWidth } from '../../src/asl/byte-block.ts';
import { extractBits, insertBits } from '../../src/asl/operators.ts';
import { Bits } from '../../src/asl/values.ts';

const least = minBlockWidth / 8;
const width = 8 * (least + 4);
const bytes = fc.uint8Array({ minLength: least, maxLength: least + 4 });
const numberOf = (bytes) => BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);

it('blocks of bytes are sliced and overwritten as numbers are', () => {
  const slice = fc.tuple(fc.constantFrom(0, 0, 0, 3), fc.integer({ min: minBlockWidth - 8, max: width - 3 }));
  const property = fc.property(fc.array(bytes, { maxLength: 3 }), slice, (parts, [low, length]) => {
    let whole = new Bits(width, 0n);
    let expected = 0n;
    for (const part of parts) {
      const bits = BigInt(8 * part.length);
      whole = insertBits(whole, 0n, new ByteBlock(8 * part.length, part));
      expected = ((expected >> bits) << bits) | numberOf(part);
    }
    expect([whole.width, whole.value]).toEqual([width, expected]);
    for (const count of [length, length & -8]) {
      const cut = extractBits(whole, BigInt(low), BigInt(count));
      expect([cut.width, cut.value]).toEqual([count, BigInt.asUintN(count, expected >> BigInt(low))]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
