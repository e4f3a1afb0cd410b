/** The names that `code` reads without declaring or assigning them. It has no comments or strings. */
export function freeNames(code: string): string[] {
  const bare = code.replace(/'[01x ]*'|\.<[\w, ]*>|\.\[[\w, ]*\]/g, ' ');
  const declared =
    /\b(?:let|var|for|constant|integer|boolean|bit|real) +(\w+)|\) +(\w+)(?= *[;,=](?!=))|\b(\w+) *=(?![=>])/g;
  const locals = new Set([...bare.matchAll(declared)].map((match) => match[1] ?? match[2] ?? match[3]));
  // `Z[n]` and `Z{}(n)` are registers, but `sz[0]` is part of a field.
  const names = bare.match(/(?<![.\w])[A-Za-z]\w*\b(?! ?[({]|\[(?!\d+(?::\d+)?\]))/g) ?? [];
  return names.filter((name) => !locals.has(name));
}
