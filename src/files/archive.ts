// Reads a tar archive in memory. Nothing in it is ever written to disk. The playground reads archives too,
// so this uses no Node module, and the caller undoes the compression.
import { extract } from 'tar-stream';
import { type Diagnostic, InputError } from '../asl/diagnostic.ts';
import { fileLimits, formatSize, tooLarge } from './file-limits.ts';
import { checkTotal, choose, pathIn, unreadable } from './file-set.ts';

/** The bytes of the tar file, in order. */
export type Unpacked = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Is told each file's name and size, and answers with a taker for its bytes if it wants them. */
type ArchiveVisitor = (name: string, size: number) => ((bytes: Uint8Array) => void) | undefined;

/** Room for an entry's header with its long name and attributes. */
const headerBytes = 8192;
const mostPadding = 32 * 2 ** 20;

/** Unpacks twice, names first, so that the copies that are not wanted are never held in memory. */
export async function readArchive(
  path: string,
  unpack: () => Unpacked,
  inner: string,
  take: (file: string, bytes: Uint8Array, shareDone: number) => void,
): Promise<Diagnostic[]> {
  const sizes = new Map<string, number>();
  await visitArchive(unpack(), (name, size) => {
    if (inner === '' || `${name}/`.startsWith(`${inner}/`)) sizes.set(name, size);
    return undefined;
  });
  if (inner !== '' && sizes.size === 0) throw new InputError(`the archive has nothing named ${inner}`);
  const diagnostics: Diagnostic[] = [];
  const wanted = new Set<string>();
  let total = 0;
  for (const name of choose(path, path.replace(/.*[/\\]/, ''), [...sizes.keys()], diagnostics)) {
    const size = sizes.get(name) ?? 0;
    if (size > fileLimits.fileBytes)
      diagnostics.push(unreadable(pathIn(path, name), tooLarge(fileLimits.fileBytes)));
    else {
      wanted.add(name);
      total += size;
    }
  }
  checkTotal(total);
  // As on unpacking, the last entry of a name counts. The order that matters is the chosen one.
  const contents = new Map<string, Uint8Array>();
  await visitArchive(unpack(), (name, size) =>
    size === sizes.get(name) && wanted.has(name) ? (bytes) => contents.set(name, bytes) : undefined,
  );
  for (const [index, name] of [...wanted].entries()) {
    const bytes = contents.get(name);
    contents.delete(name);
    if (bytes) take(pathIn(path, name), bytes, index / wanted.size);
  }
  return diagnostics;
}

async function visitArchive(unpacked: Unpacked, visit: ArchiveVisitor): Promise<void> {
  const tar = extract();
  /** How many bytes the entries so far account for. Padding far beyond that is no archive. */
  let announced = 0;
  const feed = async () => {
    let total = 0;
    for await (const chunk of unpacked) {
      total += chunk.length;
      if (total > fileLimits.unpackedBytes) throw unpacksTooLarge();
      if (total > announced + mostPadding)
        throw new InputError('the archive unpacks to padding, not to files');
      if (!tar.write(chunk)) await new Promise((resolve) => tar.once('drain', () => resolve(undefined)));
    }
    tar.end(null);
  };
  const drain = async () => {
    let entries = 0;
    for await (const entry of tar) {
      const { name, size = 0, type } = entry.header;
      if (++entries > fileLimits.entries)
        throw new InputError(`the archive has more than ${fileLimits.entries} files`);
      if (size > fileLimits.unpackedBytes) throw unpacksTooLarge();
      announced += size + headerBytes;
      const take = type === 'file' ? visit(pathIn('', name), size) : undefined;
      const bytes = new Uint8Array(take ? size : 0);
      let length = 0;
      for await (const chunk of entry as AsyncIterable<Uint8Array>) {
        if (take) bytes.set(chunk, length);
        length += chunk.length;
      }
      take?.(bytes);
    }
  };
  try {
    await Promise.all([drain(), feed()]);
  } catch (error) {
    tar.destroy();
    if (error instanceof InputError) throw error;
    throw new InputError('the archive is cut short, damaged or not a .tar.gz; download it again');
  }
}

function unpacksTooLarge(): InputError {
  return new InputError(
    `the archive is too large: it unpacks to more than ${formatSize(fileLimits.unpackedBytes)}`,
  );
}
