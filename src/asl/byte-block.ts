// Very wide bit vectors that are only moved about, as in a memory copy, stay as bytes. Making a bigint of them is slow.
import { readBytes } from './bytes.ts';
import { Bits } from './values.ts';

/** Narrower vectors are always bigints. */
export const minBlockWidth = 8 * 1024;

/** Its `value` is worked out when it is first read. */
export class ByteBlock extends Bits {
  /** `bytes` are the low ones, little-endian, and never change. Any above them are zero. */
  constructor(
    width: number,
    readonly bytes: Uint8Array,
  ) {
    super(width, 0n);
    let value: bigint | undefined;
    const get = () => {
      value ??= readBytes(bytes, 0, bytes.length);
      return value;
    };
    Object.defineProperty(this, 'value', { get });
  }

  get isFull(): boolean {
    return 8 * this.bytes.length === this.width;
  }

  /** The low `width` bits, if they are whole bytes and many. */
  lowPart(width: number): ByteBlock | undefined {
    if (width % 8 !== 0 || width < minBlockWidth) return undefined;
    return new ByteBlock(width, this.bytes.subarray(0, width / 8));
  }

  /** `base` with this as its low bits, if that needs no bigint. */
  over(base: Bits): ByteBlock | undefined {
    if (!this.isFull || !(base instanceof ByteBlock || base.value === 0n)) return undefined;
    if (!(base instanceof ByteBlock) || base.bytes.length <= this.bytes.length)
      return new ByteBlock(base.width, this.bytes);
    const bytes = new Uint8Array(base.bytes);
    bytes.set(this.bytes);
    return new ByteBlock(base.width, bytes);
  }
}
