// Tells an archive or a PDF by its first bytes, whatever its name.

/** Enough to tell any kind. */
export const signatureBytes = 1024;

function textOf(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

export function isArchive(bytes: Uint8Array): boolean {
  return isGzip(bytes) || textOf(bytes, 257, 262) === 'ustar';
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** A download may have left a byte-order mark or a few lines before the header. */
export function isPdf(bytes: Uint8Array): boolean {
  return /(?:^\W{0,4}|[\r\n])%PDF-\d/.test(textOf(bytes, 0, signatureBytes));
}
