import { Node, type Term } from '../node.ts';

/** The bits of the instruction word that decide `root`, or `undefined` if it depends on anything else. */
export function inputBitsBehind(root: Term): number | undefined {
  const visited = new Map<Node, bigint>();
  const pending = [{ term: root, wanted: -1n }];
  let inputBits = 0n;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { term, wanted } = next;
    if (!(term instanceof Node) || (wanted & ~(visited.get(term) ?? 0n)) === 0n) continue;
    visited.set(term, wanted | (visited.get(term) ?? 0n));
    const { form, operands } = term;
    switch (form.kind) {
      case 'input':
        inputBits |= wanted;
        break;
      case 'pieces':
        for (const { source, from, mask, to } of form.pieces)
          pending.push({ term: source, wanted: ((wanted >> BigInt(to)) & mask) << BigInt(from) });
        break;
      case 'operation': {
        const isBitwise = form.name === 'and' || form.name === 'or' || form.name === 'xor';
        for (const operand of operands) pending.push({ term: operand, wanted: isBitwise ? wanted : -1n });
        break;
      }
      case 'variable':
        if (!form.causes) return undefined;
        for (const cause of form.causes) pending.push({ term: cause, wanted: -1n });
        break;
      case 'load':
        return undefined;
    }
  }
  return Number(BigInt.asIntN(32, inputBits));
}
