// Values that the text does not give: UNKNOWN, and the first value of a variable.
import type { Unspecified } from '../../../host.ts';
import { landmarksOf } from '../../../interpret/shapes.ts';
import { constantValue } from '../../../interpret/stateless-host.ts';
import type { Expression, Pattern, Type } from '../../../resolve/tree.ts';
import { constantInteger } from '../../../resolve/types.ts';
import { toDatum } from '../values/convert.ts';
import { bailOut } from '../values/fuel.ts';
import { bigOf, type Integer, integerOf } from '../values/integers.ts';
import { expressionOf } from './expressions.ts';
import type { Writer } from './writer.ts';

export function unspecifiedOf(writer: Writer, node: Unspecified, type: Type): string {
  writer.size++;
  const isFilled = () => (node.why === 'zero' ? 'false' : `run.isFilled(${writer.constant(node)})`);
  const either = (last: unknown, first: unknown) =>
    `(${isFilled()} ? ${writer.constant(last)} : ${writer.constant(first)})`;
  switch (type.kind) {
    case 'bits':
      if (!type.width) return writer.bailOut();
      return `run.unspecifiedBits(${writer.constant(node)}, ${expressionOf(writer, type.width)})`;
    case 'integer':
      return type.constraint ? landmarkOf(writer, type.constraint, isFilled()) : either(1, 0);
    case 'boolean':
      return isFilled();
    case 'real':
      return writer.apply('realOf', either(1, 0));
    case 'string':
      return writer.constant('');
    case 'enumeration':
      return either(type.literals.at(-1) ?? '', type.literals[0] ?? '');
    case 'tuple':
      return `[${type.items.map((item) => unspecifiedOf(writer, node, item)).join(', ')}]`;
    case 'record': {
      const blank = node.why === 'zero' ? constantValue({ ...node, type }) : undefined;
      if (blank !== undefined) return writer.constant(toDatum(blank));
      return `[${type.fields.map((field) => unspecifiedOf(writer, node, field.type)).join(', ')}]`;
    }
    case 'array':
      return writer.apply(
        'repeated',
        expressionOf(writer, type.length),
        unspecifiedOf(writer, node, type.element),
      );
    case 'invalid':
    case 'none':
      return 'false';
  }
}

/** The constraint's last landmark if `isFilled`, and otherwise its first. */
function landmarkOf(writer: Writer, constraint: Pattern, isFilled: string): string {
  const bounds: Expression[] = [];
  landmarksOf(constraint, (bound) => BigInt(bounds.push(bound)));
  const pick = (isLast: boolean, values: readonly Integer[]) => {
    const landmarks = landmarksOf(constraint, (bound) => bigOf(values[bounds.indexOf(bound)] ?? 0));
    const landmark = landmarks.at(isLast ? -1 : 0);
    return landmark === undefined ? undefined : integerOf(landmark);
  };
  const known = bounds.flatMap((bound) => constantInteger(bound) ?? []);
  const first = known.length === bounds.length ? pick(false, known) : undefined;
  if (first !== undefined)
    return `(${isFilled} ? ${writer.constant(pick(true, known))} : ${writer.constant(first)})`;
  const pickOrBailOut = (isLast: boolean, values: readonly Integer[]) => pick(isLast, values) ?? bailOut();
  const values = bounds.map((bound) => expressionOf(writer, bound));
  return `${writer.constant(pickOrBailOut)}(${isFilled}, [${values.join(', ')}])`;
}
