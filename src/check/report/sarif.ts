// SARIF 2.1.0, which code hosts and editors show beside the lines.
import { isAbsolute, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../asl/diagnostic.ts';
import { outermostFile } from '../../files/spec-files.ts';
import { allDiagnostics, type Report } from './report.ts';

interface Artifact {
  readonly location: { readonly uri: string };
  /** The index of the archive that holds it. */
  readonly parentIndex?: number;
}

export function sarifOf(report: Report, version: string): object {
  const diagnostics = allDiagnostics(report);
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const artifacts = new Artifacts();
  const results = diagnostics.map(({ code, severity, message, hint, file, line, column }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text: withBracesDoubled(hint ? `${message} (${hint})` : message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifacts.locationOf(file),
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  const driver = { name: 'aslrun', version, rules: codes.map((id) => ({ id })) };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', artifacts: artifacts.all, results }],
  };
}

/** SARIF takes a single brace for the start of a placeholder such as `{0}`. */
function withBracesDoubled(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** The files that results name, and the archives that hold them. */
class Artifacts {
  readonly all: Artifact[] = [];
  private readonly locations = new Map<string, { uri: string; index: number }>();

  locationOf(file: string): { uri: string; index: number } {
    let location = this.locations.get(file);
    if (!location) {
      const artifact = this.artifactOf(file);
      location = { uri: artifact.location.uri, index: this.all.length };
      this.all.push(artifact);
      this.locations.set(file, location);
    }
    return location;
  }

  /** A file inside an archive is named by its path from the archive's root. */
  private artifactOf(file: string): Artifact {
    const archive = archiveHolding(file);
    if (archive === undefined)
      return { location: { uri: isAbsolute(file) ? pathToFileURL(file).href : encodePath(file) } };
    const uri = `/${encodePath(relative(archive, file))}`;
    return { location: { uri }, parentIndex: this.locationOf(archive).index };
  }
}

function archiveHolding(file: string): string | undefined {
  try {
    const outer = outermostFile(file);
    return outer === file ? undefined : outer;
  } catch (error) {
    // The bundled pages and the runtime's own files have names that are no paths.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function encodePath(path: string): string {
  return path.split(/[\\/]/).map(encodeURIComponent).join('/');
}
