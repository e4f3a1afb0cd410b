/** One argument for a POSIX shell, whatever characters it holds. */
export function shellQuote(text: string): string {
  return /^[\w./:=,+@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
