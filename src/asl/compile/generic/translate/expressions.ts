import { constantValue } from '../../../interpret/stateless-host.ts';
import type { Expression, Global, Local } from '../../../resolve/tree.ts';
import { type Datum, toDatum } from '../values/convert.ts';
import { filled } from '../values/vectors.ts';
import { callOf } from './calls.ts';
import { constraintChecks, matchOf, widthChecks } from './checks.ts';
import { binaryOf, unaryOf } from './operators.ts';
import { unspecifiedOf } from './unspecified.ts';
import { inOrder, type Writer } from './writer.ts';

type Node<Kind> = Extract<Expression, { kind: Kind }>;

export function expressionOf(writer: Writer, node: Expression): string {
  writer.size++;
  switch (node.kind) {
    case 'constant':
      return writer.constant(toDatum(node.value));
    case 'local': {
      const value = readLocal(writer, node.local);
      return writer.owners.has(node.local.slot) ? inOrder(`${writer.ownerOf(node.local)} = 0`, value) : value;
    }
    case 'global': {
      const known = constantOf(node.global);
      return known === undefined ? `run.readGlobal(${writer.constant(node.global)})` : writer.constant(known);
    }
    case 'unary':
      return unaryOf(writer, node);
    case 'binary':
      return binaryOf(writer, node);
    case 'conditional': {
      const armOf = (arm: number, value: Expression) =>
        inOrder(writer.observe(node, arm), expressionOf(writer, value));
      return `(${expressionOf(writer, node.condition)} ? ${armOf(0, node.whenTrue)} : ${armOf(1, node.whenFalse)})`;
    }
    case 'call':
      return callOf(writer, node.call, node.place);
    case 'slice':
      return sliceOf(writer, node);
    case 'aggregate':
      return `[${node.items.map((item) => expressionOf(writer, item)).join(', ')}]`;
    case 'member':
      return `${expressionOf(writer, node.base)}[${node.index}]`;
    case 'element':
      return writer.once(
        expressionOf(writer, node.base),
        (items) => `${items}[${indexOf(writer, node.base, node.index, items)}]`,
      );
    case 'matches':
      return writer.once(expressionOf(writer, node.value), (value) => matchOf(writer, value, node.pattern));
    case 'widthOf':
      return `${borrowed(writer, node.value)}.width`;
    case 'unspecified':
      return unspecifiedOf(writer, node, node.type);
    case 'checked':
      return writer.once(expressionOf(writer, node.value), (value) =>
        inOrder(
          ...widthChecks(writer, value, node.type),
          ...(node.constraints ? constraintChecks(writer, value, node.type) : []),
          value,
        ),
      );
    case 'invalid':
      return writer.bailOut();
  }
}

function readLocal(writer: Writer, local: Local): string {
  const name = writer.variable(local);
  return local.outlivesBlock ? `(${name} ?? ${writer.bailOut()})` : name;
}

/** A value that is only looked at, and not kept. A variable that owns it goes on doing so. */
export function borrowed(writer: Writer, node: Expression): string {
  return node.kind === 'local' ? readLocal(writer, node.local) : expressionOf(writer, node);
}

const constants = new WeakMap<Global, Datum | undefined>();

function constantOf(global: Global): Datum | undefined {
  if (global.constant && !constants.has(global)) {
    const value = constantValue(global.initial);
    constants.set(global, value === undefined ? undefined : toDatum(value));
  }
  return constants.get(global);
}

/** Where in `items`, the value of `array`, the element `index` lies. */
export function indexOf(writer: Writer, { type }: Expression, index: Expression, items: string): string {
  const key = expressionOf(writer, index);
  const literals = type.kind === 'array' ? type.index : undefined;
  const isLiteral = literals !== undefined && index.type.kind === 'enumeration';
  return writer.apply(
    'checkedIndex',
    items,
    isLiteral ? `${writer.constant(literals)}.indexOf(${key})` : key,
  );
}

function sliceOf(writer: Writer, { base, ranges }: Node<'slice'>): string {
  const { kind } = base.type;
  if (kind !== 'bits' && kind !== 'integer') return writer.bailOut();
  const partsOf = (whole: string) => {
    const [first = writer.constant(filled(0, 0)), ...rest] = ranges.map(({ low, width }) =>
      writer.apply(
        kind === 'bits' ? 'slice' : 'sliceOfInteger',
        whole,
        expressionOf(writer, low),
        expressionOf(writer, width),
      ),
    );
    return rest.reduce((high, low) => writer.apply('concatenate', high, low), first);
  };
  const whole = borrowed(writer, base);
  return ranges.length === 1 ? partsOf(whole) : writer.once(whole, partsOf);
}
