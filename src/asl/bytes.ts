/** From this length on, halving is quicker than shifting one long number over and over. */
const longLength = 64;

/** Going through memory is far quicker than `BigInt` and `Number` are. */
const chunk = new BigUint64Array(1);
const chunkBytes = new Uint8Array(chunk.buffer);

/** Reads `length` bytes as a little-endian number. */
export function readBytes(bytes: Uint8Array, offset: number, length: number): bigint {
  if (length > longLength) {
    const half = length >> 1;
    return (
      (readBytes(bytes, offset + half, length - half) << BigInt(8 * half)) | readBytes(bytes, offset, half)
    );
  }
  // Eight bytes at a time, from the top, where there may be fewer.
  let at = Math.max(length - 1, 0) & ~7;
  let value = readChunk(bytes, offset + at, length - at);
  for (at -= 8; at >= 0; at -= 8) value = (value << 64n) | readChunk(bytes, offset + at, 8);
  return value;
}

function readChunk(bytes: Uint8Array, offset: number, length: number): bigint {
  for (let at = 0; at < 8; at++) chunkBytes[at] = at < length ? (bytes[offset + at] ?? 0) : 0;
  return chunk[0] as bigint;
}

/** Writes the low `length` bytes of `value`, little-endian. */
export function writeBytes(bytes: Uint8Array, offset: number, length: number, value: bigint): void {
  if (length > longLength) {
    const half = length >> 1;
    writeBytes(bytes, offset, half, BigInt.asUintN(8 * half, value));
    writeBytes(bytes, offset + half, length - half, value >> BigInt(8 * half));
    return;
  }
  for (let at = 0; at < length; at++) {
    if (at % 8 === 0) chunk[0] = at === 0 ? value : value >> BigInt(8 * at);
    bytes[offset + at] = chunkBytes[at % 8] as number;
  }
}
