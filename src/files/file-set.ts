// What folders, archives and PDFs have in common. The playground reads the last two, so it uses no Node module.
import { type Diagnostic, InputError, type Severity } from '../asl/diagnostic.ts';
import { chooseFiles } from './choose-files.ts';
import { fileLimits, formatSize } from './file-limits.ts';

export interface FileSet {
  /** Hands over each file, and gives the faults met on the way. */
  forEach(take: (file: string, bytes: Uint8Array) => void): Promise<Diagnostic[]>;
}

/** Without empty steps, `.` or `..`, as a shell would show it. */
export function pathIn(root: string, name: string): string {
  const steps: string[] = [];
  for (const step of name.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  const folder = root.replace(/^\.(?:\/|$)/, '').replace(/[^/]$/, '$&/');
  return folder + steps.join('/') + (name.endsWith('/') && steps.length > 0 ? '/' : '');
}

export function fileDiagnostic(file: string, severity: Severity, code: string, message: string): Diagnostic {
  return { severity, code, message, file, line: 1, column: 1 };
}

/** One file that cannot be read does not stop the others. */
export function unreadable(file: string, error: unknown): Diagnostic {
  if (!(error instanceof InputError)) throw error;
  return fileDiagnostic(file, 'error', 'file-unreadable', error.message);
}

const archiveEnding = /\.(tar\.gz|tgz|tar)$/i;

/** `rootName` is the last part of the root's full path. */
export function choose(
  root: string,
  rootName: string,
  names: readonly string[],
  diagnostics: Diagnostic[],
): readonly string[] {
  const { files, passedOver } = chooseFiles(names, rootName.replace(archiveEnding, ''));
  const skip = (path: string, code: string, message: string) =>
    diagnostics.push({
      ...fileDiagnostic(path, 'warning', code, message),
      hint: `to read it, give --spec ${path}`,
    });
  for (const { folder, preferred } of passedOver) {
    skip(
      pathIn(root, folder),
      'copy-skipped',
      `passed over for another copy of its pages, ${pathIn(root, preferred)}`,
    );
  }
  for (const name of names.filter((name) => archiveEnding.test(name))) {
    diagnostics.push(
      fileDiagnostic(
        pathIn(root, name),
        'warning',
        'archive-skipped',
        'an archive is read only where --spec names it',
      ),
    );
  }
  return files;
}

export function checkTotal(bytes: number): void {
  if (bytes <= fileLimits.layerBytes) return;
  throw new InputError(
    `the pages are too large: the limit for one path is ${formatSize(fileLimits.layerBytes)}`,
  );
}
