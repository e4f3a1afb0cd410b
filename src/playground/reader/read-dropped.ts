// Reads a file that the user has dropped or picked: Arm's archive, a PDF, a page or definitions.
import { InputError, isError } from '../../asl/diagnostic.ts';
import { readArchive } from '../../files/archive.ts';
import { isArchive, isGzip, isPdf, signatureBytes } from '../../files/file-kinds.ts';
import { sizeLimitOf, tooLarge } from '../../files/file-limits.ts';
import type { FileSet } from '../../files/file-set.ts';
import { openLayerPack } from '../../files/layer-pack.ts';
import { packLayer } from '../../files/read-layer.ts';
import { readDocument } from '../../pages/read/document.ts';
import { decodeText } from '../../pages/read/encoding.ts';
import { readPdf } from '../../pages/read/pdf/read-pdf.ts';
import { writeWithLosses } from '../page-text.ts';
import type { Dropped, Progress } from '../protocol.ts';

type Report = (progress: Progress) => void;

/** Each piece of an archive is unpacked all at once. */
const pieceBytes = 128 * 1024;

export async function readDropped(file: File, report: Report): Promise<Dropped> {
  const read = async (start: number, end: number) =>
    new Uint8Array(await file.slice(start, end).arrayBuffer());
  const start = await read(0, signatureBytes);
  if (isPdf(start)) {
    const onProgress = (sheet: number, count: number) =>
      report({ stage: `Page ${sheet} of ${count}`, share: sheet / count });
    const pages = await readPdf({ size: file.size, read }, { onProgress });
    if (pages.length === 1 && pages[0]) return { text: pages[0].text };
    return layerOf(
      file,
      filesOf(pages.map(({ id, text }) => [`${file.name}/${id}`, new TextEncoder().encode(text)])),
    );
  }
  if (file.size > sizeLimitOf(start)) throw tooLarge(sizeLimitOf(start));
  if (isArchive(start)) return layerOf(file, archiveFiles(file, isGzip(start), report));
  const bytes = await read(0, file.size);
  const text = decodeText(bytes);
  const [page] = readDocument(file.name, text).pages;
  if (page) return { text: text.trimStart().startsWith('<') ? writeWithLosses(page) : text };
  return layerOf(file, filesOf([[file.name, bytes]]));
}

function filesOf(files: readonly (readonly [name: string, bytes: Uint8Array])[]): FileSet {
  return {
    async forEach(take) {
      for (const [name, bytes] of files) take(name, bytes);
      return [];
    },
  };
}

/** Progress goes by thirds: the archive is unpacked twice, and then its pages are indexed. */
function archiveFiles(file: File, isCompressed: boolean, report: Report): FileSet {
  let bytesRead = 0;
  const unpack = () => {
    let offset = 0;
    const packed = new ReadableStream({
      async pull(controller) {
        const piece = new Uint8Array(await file.slice(offset, offset + pieceBytes).arrayBuffer());
        offset += piece.length;
        bytesRead += piece.length;
        report({ stage: 'Unpacking', share: bytesRead / file.size / 3 });
        if (piece.length > 0) controller.enqueue(piece);
        else controller.close();
      },
    });
    return chunksOf(isCompressed ? packed.pipeThrough(new DecompressionStream('gzip')) : packed);
  };
  return {
    forEach: (take) =>
      readArchive(file.name, unpack, '', (name, bytes, share) => {
        report({ stage: 'Indexing', share: (2 + share) / 3 });
        take(name, bytes);
      }),
  };
}

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function layerOf({ name }: File, files: FileSet): Promise<Dropped> {
  const pack = await packLayer(name, files, (path) => path);
  const { pages, userDefinitions, sharedDefinitions, diagnostics } = await openLayerPack(pack);
  if (pages.length === 0 && !userDefinitions && !sharedDefinitions)
    throw new InputError(diagnostics[0]?.message ?? 'it holds no instruction page and no ASL definition');
  const stream = new Blob([pack]).stream().pipeThrough(new CompressionStream('gzip'));
  return {
    name,
    pack: await new Response(stream).arrayBuffer(),
    pageCount: pages.length,
    isRelease: sharedDefinitions !== undefined,
    faults: diagnostics.filter(isError).map(({ file, message }) => `${file}: ${message}`),
  };
}
