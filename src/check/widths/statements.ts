// Walks statements once, taking both ways wherever the choice depends on something open.
import type { Block, Call, Statement, Target, Type } from '../../asl/resolve/tree.ts';
import type { Place } from '../../asl/source.ts';
import { estimate, estimateCall, fitLike, fitTo, openOf, slice } from './expressions.ts';
import { forget, type Inputs, inputsOf, isList, Open, type Partial, state } from './partial.ts';
import type { Path } from './path.ts';
import { estimateMatch } from './patterns.ts';
import { writtenIn } from './written.ts';

type Node<Kind> = Extract<Statement, { kind: Kind }>;

/** `result` is the type that a `return` must give. */
export function followBlock(path: Path, block: Block, result?: Type): void {
  for (const statement of block) if (!path.ended) follow(path, statement, result);
}

function follow(path: Path, node: Statement, result: Type | undefined): void {
  const body = (block: Block) => () => followBlock(path, block, result);
  switch (node.kind) {
    case 'assign':
      assign(path, node.target, estimate(path, node.value), node.value.place);
      break;
    case 'call':
      estimateCall(path, node.call, node.place);
      forgetReferences(path, node.call, 0);
      break;
    case 'if':
      choose(path, estimate(path, node.condition), body(node.whenTrue), body(node.whenFalse));
      break;
    case 'case':
      followArms(path, node, estimate(path, node.value), 0, result);
      break;
    case 'for': {
      const from = estimate(path, node.from);
      const to = estimate(path, node.to);
      if (typeof from === 'bigint' && typeof to === 'bigint' && (node.down ? from < to : from > to)) break;
      path.variables[node.local.slot] = new Open(state);
      followRepeatedly(path, node, inputsOf([from, to]), body(node.body));
      break;
    }
    case 'while':
    case 'repeat':
      followRepeatedly(path, node, 0, () => {
        const goesOn = node.kind === 'repeat' || estimate(path, node.condition);
        choose(path, goesOn, body(node.body), () => {});
      });
      break;
    case 'try':
      for (const part of [node, ...node.catchers]) followRepeatedly(path, node, 0, body(part.body));
      break;
    case 'assert':
      // What follows may rely on the condition. Whether it can fail is for running to show.
      choose(
        path,
        estimate(path, node.condition),
        () => {},
        () => end(path),
      );
      break;
    case 'print':
      for (const argument of node.args) estimate(path, argument);
      break;
    case 'return':
    case 'throw': {
      const value = node.value && estimate(path, node.value);
      if (node.value && value !== undefined && result && node.kind === 'return')
        fitTo(path, value, result, node.value.place);
      end(path);
      break;
    }
    case 'stop':
    case 'unreachable':
    case 'invalid':
      end(path);
  }
}

function end(path: Path): void {
  path.ended = true;
}

function choose(path: Path, condition: Partial, whenTrue: () => void, whenFalse: () => void): void {
  if (typeof condition !== 'boolean') path.fork(inputsOf(condition), whenTrue, whenFalse);
  else if (condition) whenTrue();
  else whenFalse();
}

function followArms(
  path: Path,
  node: Node<'case'>,
  value: Partial,
  first: number,
  result: Type | undefined,
): void {
  const arm = node.arms[first];
  if (!arm) {
    if (node.otherwise) followBlock(path, node.otherwise, result);
    else end(path);
    return;
  }
  const fits = estimateMatch(path, value, arm.pattern, arm.place);
  const allowed = fits !== false && (!arm.guard || estimate(path, arm.guard));
  const taken = allowed === true ? fits : allowed !== false && new Open(inputsOf([fits, allowed]));
  choose(
    path,
    taken,
    () => followBlock(path, arm.body, result),
    () => followArms(path, node, value, first + 1, result),
  );
}

/** One pass stands for any number, since all that the statement writes is open before and after it. */
function followRepeatedly(path: Path, node: Statement, choice: Inputs, pass: () => void): void {
  for (const slot of writtenIn(node)) forgetVariable(path, slot, state);
  path.fork(choice, pass, () => {});
}

function forgetVariable(path: Path, slot: number, from: Inputs): void {
  const value = path.variables[slot];
  if (value !== undefined) path.variables[slot] = forget(value, from);
}

function forgetReferences(path: Path, { references }: Call, from: Inputs): void {
  for (const slot of references.length > 0 ? writtenIn(references) : []) forgetVariable(path, slot, from);
}

/** `place` is that of the value. */
function assign(path: Path, target: Target, value: Partial, place: Place): void {
  switch (target.kind) {
    case 'local': {
      const { slot } = target.local;
      path.variables[slot] = target.declares
        ? value
        : fitLike(path, value, path.variables[slot] ?? value, place);
      break;
    }
    case 'setter':
      estimateCall(path, target.call, place, value);
      forgetReferences(path, target.call, inputsOf(value));
      break;
    case 'slice':
    case 'member':
    case 'element':
    case 'global':
    case 'joined':
      fitLike(path, value, shapeOf(path, target), place);
      for (const slot of writtenIn(target)) forgetVariable(path, slot, inputsOf(value));
      break;
    case 'tuple':
      for (const [index, item] of target.items.entries()) {
        assign(path, item, (isList(value) ? value[index] : undefined) ?? new Open(inputsOf(value)), place);
      }
      break;
    case 'discard':
    case 'invalid':
      break;
  }
}

function shapeOf(path: Path, target: Target): Partial {
  if (target.kind === 'slice')
    return slice(path, estimate(path, target.current), target.ranges, target.place);
  if (target.kind !== 'joined') return openOf(path, target.type, 0);
  const widths = target.parts.map(({ width }) => path.asWidth(estimate(path, width)) ?? Number.NaN);
  const total = widths.reduce((sum, width) => sum + width, 0);
  return new Open(0, Number.isNaN(total) ? undefined : total);
}
