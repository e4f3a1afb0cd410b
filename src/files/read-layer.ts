// Reads every file of a `--spec` path. Loaded only when the cache does not have the result.
import type { Diagnostic } from '../asl/diagnostic.ts';
import type { PageSummary } from '../pages/page.ts';
import { readDocument } from '../pages/read/document.ts';
import { decodeText } from '../pages/read/encoding.ts';
import { skimPage } from '../pages/read/skim.ts';
import { type FileSet, fileDiagnostic, unreadable } from './file-set.ts';
import { LayerPacker } from './layer-pack.ts';

export async function packLayer(
  path: string,
  files: FileSet,
  nameOf: (path: string) => string,
): Promise<Uint8Array<ArrayBuffer>> {
  const packer = new LayerPacker();
  const faults: Diagnostic[] = [];
  const listingFaults = await files.forEach((file, bytes) => {
    try {
      faults.push(...packFile(packer, nameOf(file), bytes));
    } catch (error) {
      faults.push(unreadable(file, error));
    }
  });
  return packer.finish(nameOf(path), [...listingFaults, ...faults]);
}

function packFile(packer: LayerPacker, file: string, bytes: Uint8Array): Diagnostic[] {
  const repetition = ({ id }: Pick<PageSummary, 'id'>) => {
    const earlier = packer.fileOfPage(id);
    return earlier
      ? [fileDiagnostic(file, 'warning', 'page-repeated', `replaces ${earlier}, which has the same id`)]
      : [];
  };
  const text = decodeText(bytes);
  if (text.trim() === '') return [fileDiagnostic(file, 'warning', 'file-empty', 'the file is empty')];
  packer.addFeaturesIn(text);
  const summary = skimPage(file, text);
  if (summary) {
    const faults = repetition(summary);
    packer.addSkimmedPage(summary, bytes);
    return faults;
  }
  const { kind, pages, definitions } = readDocument(file, text);
  if (kind === 'unknown') {
    return [
      fileDiagnostic(file, 'warning', 'file-unrecognised', 'neither an instruction page nor ASL definitions'),
    ];
  }
  const faults = pages.flatMap(repetition);
  for (const page of pages) packer.addPage(page);
  for (const definition of definitions)
    packer.addDefinition(definition, kind === 'shared' ? 'shared' : 'user');
  return faults;
}
