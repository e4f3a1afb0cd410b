// Turns the bytes of a file into text, whichever character encoding they are in.
import { InputError } from '../../asl/diagnostic.ts';

/** Bytes that tell an encoding, or text from binary. */
const sampleSize = 4096;

/** Windows-1252 from 0x80 to 0x9f. Node's own decoder treats that encoding as Latin-1. */
const windowsMarks = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without a BOM and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (looksBinary(text)) throw new InputError('this is a binary file, not text');
  return withPlainLineEnds(text);
}

export function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

/** Without a BOM, UTF-16 shows by the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, sampleSize);
  if (!sample.includes(0)) return undefined;
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) =>
      sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2),
  );
  if (odd > 0.7 && even < 0.1) return 'utf-16le';
  return even > 0.7 && odd < 0.1 ? 'utf-16be' : undefined;
}

const utf8Sequence =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;

/** Windows-1252, in which any UTF-8 sequence is kept: a file edited by two programs holds both. */
function decodeMixed(bytes: Uint8Array): string {
  const latin1 = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
  if (looksBinary(latin1)) return latin1;
  const utf8 = new TextDecoder();
  return latin1.replace(utf8Sequence, (run) =>
    run.length === 1
      ? windowsMarks.charAt(run.charCodeAt(0) - 0x80)
      : utf8.decode(Uint8Array.from(run, (character) => character.charCodeAt(0))),
  );
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, sampleSize);
  const controls = sample.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  return text.includes('\0') || controls > Math.max(4, sample.length / 50);
}
