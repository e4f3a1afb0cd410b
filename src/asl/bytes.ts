/** From this length on, halving is quicker than shifting one long number over and over. */
const longLength = 64;

/** Reads `length` bytes as a little-endian number. */
export function readBytes(bytes: Uint8Array, offset: number, length: number): bigint {
  if (length > longLength) {
    const half = length >> 1;
    return (
      (readBytes(bytes, offset + half, length - half) << BigInt(8 * half)) | readBytes(bytes, offset, half)
    );
  }
  let value = 0n;
  let at = offset + length;
  for (; (at - offset) % 4 !== 0; at--) value = (value << 8n) | BigInt(bytes[at - 1] ?? 0);
  for (; at > offset; at -= 4) {
    const low = (bytes[at - 4] ?? 0) | ((bytes[at - 3] ?? 0) << 8) | ((bytes[at - 2] ?? 0) << 16);
    value = (value << 32n) | BigInt(low + (bytes[at - 1] ?? 0) * 0x1000000);
  }
  return value;
}

/** Writes the low `length` bytes of `value`, little-endian. */
export function writeBytes(bytes: Uint8Array, offset: number, length: number, value: bigint): void {
  if (length > longLength) {
    const half = length >> 1;
    writeBytes(bytes, offset, half, BigInt.asUintN(8 * half, value));
    writeBytes(bytes, offset + half, length - half, value >> BigInt(8 * half));
    return;
  }
  let rest = value;
  for (let at = 0; at < length; rest >>= 32n) {
    let word = Number(BigInt.asUintN(32, rest));
    for (const end = Math.min(at + 4, length); at < end; at++, word >>>= 8) bytes[offset + at] = word;
  }
}
