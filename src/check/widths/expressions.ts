// Evaluates expressions as far as that can be done without a state, comparing widths on the way.
import { ValueError } from '../../asl/diagnostic.ts';
import { Stop } from '../../asl/host.ts';
import { applyBinary, applyUnary, concatenate, extractBits } from '../../asl/operators.ts';
import type { BitRange, Call, Expression, Type } from '../../asl/resolve/tree.ts';
import type { Place } from '../../asl/source.ts';
import { Bits } from '../../asl/values.ts';
import { either, forget, inputsOf, isKnown, isList, Open, type Partial, state, widthOf } from './partial.ts';
import type { Path } from './path.ts';
import { estimateMatch } from './patterns.ts';

type Node<Kind> = Extract<Expression, { kind: Kind }>;

export function estimate(path: Path, node: Expression): Partial {
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'local':
      return path.variables[node.local.slot] ?? new Open(0);
    case 'global': {
      const value = path.folder.global(node.global);
      const failed =
        value === undefined || value instanceof Open || value instanceof Stop || value instanceof ValueError;
      return failed ? openOf(path, node.type, 0) : value;
    }
    case 'unary': {
      const operand = estimate(path, node.operand);
      return isKnown(operand) ? applyUnary(node.operator, operand) : operand;
    }
    case 'binary':
      return node.operator === '&&' || node.operator === '||' || node.operator === '==>'
        ? logical(path, node)
        : binary(path, node);
    case 'conditional':
      return conditional(path, node);
    case 'call':
      return estimateCall(path, node.call, node.place);
    case 'slice':
      return slice(path, estimate(path, node.base), node.ranges, node.place);
    case 'aggregate':
      return node.items.map((item) => estimate(path, item));
    case 'member': {
      const base = estimate(path, node.base);
      return (isList(base) ? base[node.index] : undefined) ?? openOf(path, node.type, inputsOf(base));
    }
    case 'element':
      return openOf(path, node.type, inputsOf([estimate(path, node.base), estimate(path, node.index)]));
    case 'matches':
      return estimateMatch(path, estimate(path, node.value), node.pattern, node.place);
    case 'widthOf': {
      const width = widthOf(estimate(path, node.value));
      return width === undefined ? new Open(0) : BigInt(width);
    }
    case 'unspecified':
      return openOf(path, node.type, 0);
    case 'checked':
      if (node.constraints) path.conversions.add(node.place);
      return fitTo(path, estimate(path, node.value), node.type, node.place);
    case 'invalid':
      return new Open(0);
  }
}

export function openOf(path: Path, type: Type, from: number): Partial {
  if (type.kind === 'tuple') return type.items.map((item) => openOf(path, item, from));
  return new Open(
    from,
    type.kind === 'bits' && type.width ? path.asWidth(estimate(path, type.width)) : undefined,
  );
}

/** Compares the widths of `value` with its type's, and goes on with the type's. */
export function fitTo(path: Path, value: Partial, type: Type, place: Place): Partial {
  return fitLike(path, value, openOf(path, type, 0), place);
}

export function fitLike(path: Path, value: Partial, shape: Partial, place: Place): Partial {
  if (isList(shape) && isList(value))
    return value.map((item, index) => fitLike(path, item, shape[index] ?? item, place));
  const width = widthOf(shape);
  path.requireWidth(place, width, widthOf(value));
  return width === undefined || width === widthOf(value) ? value : new Open(inputsOf(value), width);
}

function logical(path: Path, { operator, left, right }: Node<'binary'>): Partial {
  const first = estimate(path, left);
  const settled = operator !== '&&';
  if (typeof first === 'boolean') return first === (operator === '||') ? settled : estimate(path, right);
  const second = whenever(path, inputsOf(first), right);
  return second === settled ? settled : new Open(inputsOf([first, second]));
}

/** The value of an expression that is evaluated only if the inputs `choice` have it so. */
function whenever(path: Path, choice: number, node: Expression): Partial {
  let value: Partial = new Open(choice);
  const evaluate = () => {
    value = estimate(path, node);
  };
  path.fork(choice, evaluate, () => {});
  return value;
}

function conditional(path: Path, node: Node<'conditional'>): Partial {
  const condition = estimate(path, node.condition);
  if (typeof condition === 'boolean') return estimate(path, condition ? node.whenTrue : node.whenFalse);
  const choice = inputsOf(condition);
  const first = whenever(path, choice, node.whenTrue);
  const second = whenever(path, choice, node.whenFalse);
  if (widthOf(first) !== widthOf(second)) path.want(choice);
  return either(first, second, choice);
}

/** Squaring again and again would fill the memory. */
function isHuge(value: Partial): boolean {
  return typeof value === 'bigint' && BigInt.asIntN(4096, value) !== value;
}

function binary(path: Path, node: Node<'binary'>): Partial {
  const left = estimate(path, node.left);
  const right = estimate(path, node.right);
  if (isKnown(left) && isKnown(right) && !(node.operator === '*' && isHuge(left) && isHuge(right)))
    return path.compute(node.place, () => applyBinary(node.operator, left, right));
  const first = widthOf(left);
  const second = widthOf(right);
  const from = inputsOf(left) | inputsOf(right);
  if (node.operator === '::')
    return new Open(from, first === undefined || second === undefined ? undefined : first + second);
  if (node.operator !== '++') path.requireWidth(node.right.place, first, second);
  return new Open(from, node.type.kind === 'bits' ? (first ?? second) : undefined);
}

export function slice(path: Path, base: Partial, ranges: readonly BitRange[], place: Place): Partial {
  const parts = ranges.map((range) => {
    const low = estimate(path, range.low);
    const count = estimate(path, range.width);
    const width = path.asWidth(count);
    if (typeof low !== 'bigint' || typeof count !== 'bigint')
      return new Open(inputsOf([base, low, count]), width);
    if (base instanceof Bits || typeof base === 'bigint')
      return path.compute(place, () => extractBits(base, low, count));
    const whole = widthOf(base);
    // Whatever the width, the bounds must not be negative or the wrong way round.
    if (whole !== undefined || low < 0n || count < 0n)
      path.compute(place, () => extractBits(whole === undefined ? 0n : new Bits(whole, 0n), low, count));
    return new Open(inputsOf(base), width);
  });
  if (parts.every((part) => part instanceof Bits))
    return path.compute(place, () => parts.reduce(concatenate, new Bits(0, 0n)));
  const widths = parts.map(widthOf);
  return new Open(
    inputsOf(parts),
    widths.every((width) => width !== undefined) ? widths.reduce((a, b) => a + b, 0) : undefined,
  );
}

/** `assigned` is the value that a setter is given. */
export function estimateCall(path: Path, call: Call, place: Place, assigned?: Partial): Partial {
  const { routine } = call;
  const args = call.args.map((argument) => estimate(path, argument));
  if (assigned !== undefined) args.push(assigned);
  const widths = routine.widths.map(({ ofArgument = 0 }, index): Partial => {
    const given = call.widths[index];
    const width = widthOf(args[ofArgument] ?? false);
    return given ? estimate(path, given) : width === undefined ? new Open(0) : BigInt(width);
  });
  const variables = [...widths];
  for (const [index, { slot }] of routine.parameters.entries()) variables[slot] = args[index] ?? new Open(0);
  const suspects = path.suspects.length;
  const result = path.inside(variables, () => {
    for (const [index, { type }] of routine.parameters.entries()) {
      if (type.kind === 'bits') fitTo(path, args[index] ?? false, type, call.args[index]?.place ?? place);
    }
    // A helper that gives bits nearly always reads them from a register or from memory.
    const readsState = !routine.native && routine.result.kind === 'bits';
    return openOf(path, routine.result, readsState ? state : inputsOf(args) | inputsOf(widths));
  });
  const canFold = args.every(isKnown) && widths.every((width) => typeof width === 'bigint');
  if (!canFold || assigned !== undefined || path.suspects.length > suspects) return result;

  const folded = path.folder.call(routine, widths, args);
  if (folded instanceof Open) return forget(result, folded.from);
  if (folded instanceof ValueError) path.suspect(place, folded.code, `${folded.message}, in ${routine.name}`);
  else if (folded instanceof Stop) path.ended = true;
  else return folded ?? result;
  return result;
}
