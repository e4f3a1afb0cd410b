// States are made by the million, and a buffer of its own costs each far more than its bytes do.

const slabBytes = 64 << 10;
const largestShared = slabBytes / 4;

let slab = new ArrayBuffer(0);
let used = 0;

/** Zeros, aligned to 16 bytes. They may share a buffer with others, which lives for as long as any of them does. */
export function newBytes(length: number): Uint8Array {
  if (length > largestShared) return new Uint8Array(length);
  if (used + length > slab.byteLength) {
    slab = new ArrayBuffer(slabBytes);
    used = 0;
  }
  const bytes = new Uint8Array(slab, used, length);
  used += (length + 15) & ~15;
  return bytes;
}

export function copyOfBytes(bytes: Uint8Array): Uint8Array {
  const copy = newBytes(bytes.length);
  copy.set(bytes);
  return copy;
}
