// Finds the names that a piece of syntax uses, without resolving it.

/** ASL1 keeps routines apart from types and variables, so one name may stand for one of each. */
export interface Mention {
  readonly name: string;
  readonly isCall: boolean;
}

/** Each once, in the order of the text. Local variables are among them. */
export function mentionsIn(syntax: object): Mention[] {
  const found = new Map<string, Mention>();
  const add = (name: unknown, isCall: boolean) => {
    if (typeof name === 'string') found.set(`${isCall} ${name}`, { name, isCall });
  };
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const { kind, name, supertype } = node as Record<string, unknown>;
    if (kind === 'name' || kind === 'named' || kind === 'record' || kind === 'call')
      add(name, kind === 'call');
    add(supertype, false);
    for (const part of Object.values(node)) visit(part);
  };
  visit(syntax);
  return [...found.values()];
}
