// Assignments, as expressions. The value that is assigned has a name already.
import type { Block, Local, Target } from '../../../resolve/tree.ts';
import { callOf } from './calls.ts';
import { required } from './checks.ts';
import { borrowed, expressionOf, indexOf } from './expressions.ts';
import { inOrder, type Writer } from './writer.ts';

type Node<Kind> = Extract<Target, { kind: Kind }>;

/** `isChecked` says that `value` is known to have the widths of the target's old one. */
export function assignmentOf(writer: Writer, target: Target, value: string, isChecked = false): string {
  const keeping = (old: string) =>
    isChecked || !hasWidths(target) ? value : writer.apply('keepingWidths', value, old);
  switch (target.kind) {
    case 'discard':
      return value;
    case 'local': {
      const name = writer.variable(target.local);
      return `(${name} = ${target.declares ? value : keeping(name)})`;
    }
    case 'global':
      return `run.writeGlobal(${writer.constant(target)}, ${value})`;
    case 'setter':
      return callOf(writer, target.call, target.place, value);
    case 'slice':
      return writer.once(withSlices(writer, target, value), (whole) =>
        assignmentOf(writer, target.base, whole),
      );
    case 'member':
    case 'element':
      return writer.once(expressionOf(writer, target.current), (items) => {
        const position =
          target.kind === 'member' ? `${target.index}` : indexOf(writer, target.current, target.index, items);
        const changed = writer.once(position, (index) =>
          writer.apply('withItem', items, index, keeping(`${items}[${index}]`)),
        );
        return writer.once(changed, (whole) => assignmentOf(writer, target.base, whole, true));
      });
    case 'tuple':
      return inOrder(
        ...target.items.map((item, at) =>
          writer.once(`${value}[${at}]`, (part) => assignmentOf(writer, item, part)),
        ),
      );
    case 'joined': {
      const widths = target.parts.map(({ width }) => expressionOf(writer, width));
      const { steps, shares } = sharedOut(writer, value, widths);
      return inOrder(
        ...steps,
        ...target.parts.map((part, at) => assignmentOf(writer, part.target, `${shares[at]}`)),
      );
    }
    case 'invalid':
      return writer.bailOut();
  }
}

function hasWidths({ type }: Target): boolean {
  return !['integer', 'boolean', 'real', 'string', 'enumeration'].includes(type.kind);
}

function withSlices(writer: Writer, { current, ranges }: Node<'slice'>, value: string): string {
  const { kind } = current.type;
  if (kind !== 'bits' && kind !== 'integer') return writer.bailOut();
  const inserted = (whole: string, low: string, width: string, part: string) =>
    writer.apply(kind === 'bits' ? 'insert' : 'insertInInteger', whole, low, width, part, false);
  const old = expressionOf(writer, current);
  const [only] = ranges;
  if (only && ranges.length === 1)
    return inserted(old, expressionOf(writer, only.low), expressionOf(writer, only.width), value);
  return writer.once(old, (whole) => {
    const lows = ranges.map(() => writer.temporary());
    const widths = ranges.map(({ low, width }, at) =>
      inOrder(`${lows[at]} = ${expressionOf(writer, low)}`, expressionOf(writer, width)),
    );
    const { steps, shares } = sharedOut(writer, value, widths);
    const result = shares.reduce(
      (sofar, share, at) => inserted(sofar, `${lows[at]}`, `${share}.width`, share),
      whole,
    );
    return inOrder(...steps, result);
  });
}

/** Cuts `value` into pieces of the given widths, the highest first. */
function sharedOut(writer: Writer, value: string, widths: readonly string[]) {
  const rest = writer.temporary();
  const steps = [`${rest} = ${value}.width`];
  const shares = widths.map((width) => {
    const share = writer.temporary();
    steps.push(
      `${share} = ${width}`,
      `${rest} = ${writer.apply('subtract', rest, share)}`,
      `${share} = ${writer.apply('slice', value, rest, share)}`,
    );
    return share;
  });
  return { steps: [...steps, required(writer, `${rest} === 0`)], shares };
}

/** The variable, if the target is one slice of a vector that it holds. */
function slicedVariable(target: Target): Local | undefined {
  if (target.kind !== 'slice' || target.ranges.length !== 1 || target.current.type.kind !== 'bits')
    return undefined;
  const { base, current } = target;
  return base.kind === 'local' && current.kind === 'local' && base.local === current.local
    ? base.local
    : undefined;
}

/** The slots of the variables that `statementAssignment` changes in place. */
export function ownersIn(block: Block, owners = new Set<number>()): Set<number> {
  for (const node of block) {
    const local = node.kind === 'assign' ? slicedVariable(node.target) : undefined;
    if (local) owners.add(local.slot);
    if ('body' in node) ownersIn(node.body, owners);
    if (node.kind === 'if') ownersIn([...node.whenTrue, ...node.whenFalse], owners);
    if (node.kind === 'case')
      ownersIn([...node.arms.flatMap(({ body }) => body), ...(node.otherwise ?? [])], owners);
  }
  return owners;
}

/**
 * A whole statement's assignment. A vector that is filled lane by lane is copied only for the first: the variable
 * then owns the copy, until something reads all of it.
 */
export function statementAssignment(writer: Writer, target: Target, value: string): string {
  if (target.kind === 'local') return assignmentOf(writer, target, value);
  const local = slicedVariable(target);
  return writer.once(value, (part) => {
    const [range] = target.kind === 'slice' ? target.ranges : [];
    if (!local || !range || target.kind !== 'slice') return assignmentOf(writer, target, part);
    const owner = writer.ownerOf(local);
    const changed = writer.once(borrowed(writer, target.current), (whole) =>
      writer.apply(
        'insert',
        whole,
        expressionOf(writer, range.low),
        expressionOf(writer, range.width),
        part,
        `${whole} === ${owner}`,
      ),
    );
    return `(${writer.variable(local)} = ${owner} = ${changed})`;
  });
}
