// Sorts diagnostics, and tells which of them are about a missing name or a system register.
import type { Diagnostic } from '../asl/diagnostic.ts';

/** In the order of the file, each fault once: a page's classes share its operation, and so its faults. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { file, line, column, code, message, excerpt } = diagnostic;
    const key = JSON.stringify([file, line, column, code, excerpt ? '' : message]);
    if (!byPlace.has(key)) byPlace.set(key, diagnostic);
  }
  return [...byPlace.values()].sort(
    (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
  );
}

const aboutNames = new Set(['undefined-name', 'missing-body', 'missing-helper', 'system-register']);

/** The name that a diagnostic finds no definition for, if that is what it is about. */
export function missingName({ code, message }: Diagnostic): string | undefined {
  return aboutNames.has(code) ? /^(?:no \w+ )?`([^`]+)`/.exec(message)?.[1] : undefined;
}

const registerOfLevel = /^[A-Z]\w*_EL[0-3x]\w*$/;
/** `HCR`, `DBGBCR`, `TTBCR_NS`, `EDPCSRhi` and `SCRType`, but not `FPAdd` or `AArch32.Abort`. */
const registerOrItsType = /^_?[A-Z][A-Z\d]{2}[A-Z\d_]*(?:hi|lo|ext|int|n?s|_[a-z]{3}|Type)?$/;

export function isSystemRegister(name: string): boolean {
  return registerOfLevel.test(name) || registerOrItsType.test(name);
}

/**
 * No release defines its system registers, so their absence is no fault of the page. But a name that
 * is merely in capitals, and has several words, is given arguments or is close to a defined one, is something else.
 */
export function excuseSystemRegister(diagnostic: Diagnostic): Diagnostic {
  const name = missingName(diagnostic) ?? '';
  const isDoubtful =
    name.includes('_') ||
    diagnostic.hint?.startsWith('did you mean') ||
    /^\w+ ?(?:\{|\((?!\)))/.test(textAt(diagnostic));
  if (!(isDoubtful ? registerOfLevel.test(name) : isSystemRegister(name))) return diagnostic;
  return asSystemRegister(diagnostic, `\`${name}\` is a system register that nothing loaded defines`);
}

export function asSystemRegister(diagnostic: Diagnostic, message: string): Diagnostic {
  const hint = 'to run this line, declare it in an .asl file and add that with --spec';
  return { ...diagnostic, severity: 'note', code: 'system-register', message, hint };
}

/** The rest of the line from where a diagnostic points. */
export function textAt({ excerpt }: Diagnostic): string {
  return excerpt?.text.slice(excerpt.caret) ?? '';
}
