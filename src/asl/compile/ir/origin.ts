import { Node, type Operand } from './node.ts';
import { shiftBits } from './pieces.ts';

/** The bits of the input that decide `roots`, or `undefined` if they depend on anything else. */
export function inputBitsBehind(roots: readonly Operand[]): number | undefined {
  const visited = new Map<Node, number>();
  const pending = roots.map((root): [Operand, number] => [root, -1]);
  let inputBits = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, wanted] = next;
    if (!(node instanceof Node) || (wanted & ~(visited.get(node) ?? 0)) === 0) continue;
    visited.set(node, wanted | (visited.get(node) ?? 0));
    const { form, operands } = node;
    switch (form.kind) {
      case 'input':
        inputBits |= wanted;
        break;
      case 'pieces':
        for (const { source, shift, mask } of form.pieces)
          pending.push([source, shiftBits(mask & wanted, -shift)]);
        break;
      case 'operation': {
        const isBitwise = form.name === 'and' || form.name === 'or' || form.name === 'xor';
        for (const inner of operands) pending.push([inner, isBitwise ? wanted : -1]);
        break;
      }
      case 'variable':
        if (!form.causes) return undefined;
        for (const cause of form.causes) pending.push([cause, -1]);
        break;
      case 'load':
      case 'table':
        if (form.kind === 'load' && operands.length === 1) return undefined;
        for (const inner of operands) pending.push([inner, -1]);
    }
  }
  return inputBits;
}
