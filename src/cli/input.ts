import { once } from 'node:events';
import { TextDecoder } from 'node:util';
import { InputError } from '../asl/diagnostic.ts';
import { sizeLimitOf, tooLarge } from '../files/file-limits.ts';
import { readBoundedFile } from '../files/read-file.ts';
import { decodeText } from '../pages/read/encoding.ts';

const longestLine = 64 << 20;

/**
 * The lines of standard input as they arrive, with an error in the place of one that is too long.
 * It reads no faster than standard output drains, so memory stays flat on an endless stream.
 */
export async function* inputLines(): AsyncGenerator<string | InputError> {
  let decoder: TextDecoder | undefined;
  let pending: string | InputError = '';
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const pieces = decoder.decode(chunk, { stream: true }).split('\n');
    for (const [index, piece] of pieces.entries()) {
      pending = extend(pending, piece);
      if (index === pieces.length - 1) break;
      yield typeof pending === 'string' && pending.endsWith('\r') ? pending.slice(0, -1) : pending;
      pending = '';
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
  }
  if (pending !== '') yield pending;
}

function extend(line: string | InputError, piece: string): string | InputError {
  if (typeof line !== 'string') return line;
  return line.length > longestLine
    ? new InputError(`a line may have ${longestLine >> 20} MB at most`)
    : line + piece;
}

/** UTF-16 shows itself by its byte-order mark, or by the zero half of an ASCII character. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The whole text of a file, or of standard input for none or `-`, in whatever encoding it has. */
export async function readInput(file: string | undefined): Promise<{ name: string; text: string }> {
  const isStandard = file === undefined || file === '-';
  const name = isStandard ? 'stdin' : file;
  try {
    return { name, text: decodeText(isStandard ? await readStandardInput() : readBoundedFile(file)) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    const limit = sizeLimitOf(chunks[0] ?? chunk);
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
