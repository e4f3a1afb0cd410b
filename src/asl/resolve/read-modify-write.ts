// ASL1 assigns to part of an accessor by calling the getter, then evaluating the value, then calling the setter.
import type * as Ast from '../syntax/ast.ts';
import { mentionsIn } from './mentions.ts';

/** No identifier, so it hides no variable. */
const name = 'the value read';

/** `F(i).x = G();` as three statements. Without a call in the value, the order cannot be seen. */
export function readModifyWrite(node: Extract<Ast.Statement, { kind: 'assign' }>): Ast.Block | undefined {
  let accessor = node.target;
  while ('base' in accessor) accessor = accessor.base;
  if (accessor === node.target || accessor.kind !== 'call') return undefined;
  if (!mentionsIn(node.value).some(({ isCall }) => isCall)) return undefined;
  const { start, end } = node;
  const copy = { kind: 'name', name, start: accessor.start, end: accessor.end } as const;
  const onCopy = (part: Ast.Expression): Ast.Expression =>
    'base' in part ? { ...part, base: onCopy(part.base) } : copy;
  return [
    { kind: 'declare', binding: copy, constant: false, value: accessor, start, end },
    { ...node, target: onCopy(node.target) },
    { kind: 'assign', target: accessor, value: copy, start, end },
  ];
}
