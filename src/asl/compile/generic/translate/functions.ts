// A routine or a script as one JavaScript function.
import { maySettle } from '../../../interpret/settle.ts';
import { primitives } from '../../../library/primitives.ts';
import type { Local, Routine, Script } from '../../../resolve/tree.ts';
import { constantInteger } from '../../../resolve/types.ts';
import type { Place } from '../../../source.ts';
import { Memo } from '../memo.ts';
import type { GenericRun } from '../run.ts';
import type { Datum } from '../values/convert.ts';
import { bailOut } from '../values/fuel.ts';
import { quickPrimitives } from '../values/primitives.ts';
import { required, widthChecks } from './checks.ts';
import { expressionOf } from './expressions.ts';
import { type Leave, writeBlock, writeCharged } from './statements.ts';
import { ownersIn } from './targets.ts';
import { type Callee, inOrder, type Writer } from './writer.ts';

/** Deeper calls are left to the interpreter, which knows their exact limit. */
const maxDepth = 100;

export interface ScriptCode {
  /** Gives the script's `variables`, by slot. */
  readonly call: (run: GenericRun, depth: number, ...inputs: Datum[]) => (Datum | undefined)[];
  readonly inputWidths: readonly number[];
  /** By the run's `site`. */
  readonly sites: readonly Place[];
}

export function translateScript({ inputs, blocks, variables }: Script, writer: Writer): ScriptCode {
  const statements = blocks.flat();
  const sites: Place[] = [];
  writer.sites = sites;
  writer.owners = ownersIn(statements);
  const bySlot: string[] = [];
  for (const local of variables.values()) bySlot[local.slot] = writer.variable(local);
  const results = `[${bySlot.join(', ')}]`;
  const leave: Leave = (value) => `return ${inOrder(...(value ? [value] : []), results)};`;
  writeCharged(writer, () => writeBlock(writer, statements, leave));
  writer.lines.push(leave(undefined));
  return { call: writer.finish(inputs), inputWidths: inputs.map(inputWidthOf), sites };
}

function inputWidthOf({ type }: Local): number {
  const width = type.kind === 'bits' ? constantInteger(type.width) : undefined;
  return width !== undefined && width <= 32n ? Number(width) : bailOut();
}

/** The function takes the routine's widths and then its arguments. */
export function translateRoutine(
  routine: Routine,
  references: readonly number[],
  writer: Writer,
): Callee['call'] {
  const { parameters } = routine;
  const referred = references.map((index) => writer.variable(parameters[index] as Local));
  const handBack =
    references.length > 0
      ? [`${writer.constant(writer.link(routine, references))}.referred = [${referred.join(', ')}]`]
      : [];
  for (const local of parameters)
    writer.lines.push(...widthChecks(writer, writer.variable(local), local.type).map((check) => `${check};`));
  if (references.length === 0) writeMemo(writer, routine);
  if (routine.native) writer.lines.push(`return ${inOrder(...handBack, nativeCallOf(writer, routine))};`);
  else writeBody(writer, routine, handBack);
  return writer.finish([...routine.widths.map(({ local }) => local), ...parameters]);
}

function mayBeQuestion({ widths, parameters }: Routine): boolean {
  const kinds = ['string', 'enumeration', 'invalid'];
  return widths.length === 0 && parameters.every(({ type }) => kinds.includes(type.kind));
}

/** A call that only the configuration decides is worked out once. */
function writeMemo(writer: Writer, routine: Routine): void {
  if (!(routine.native ? mayBeQuestion(routine) : maySettle(routine))) return;
  const args = routine.parameters.map((local) => writer.variable(local));
  writer.lines.push(
    `var memo = ${writer.constant(new Memo())}${args.map((name) => `.next(${name})`).join('')};`,
    `if (memo.stamp !== run.stamp) run.settle(memo, ${writer.constant(routine)}, [${args.join(', ')}]);`,
    'if (memo.result !== null) return memo.result.value;',
  );
}

function nativeCallOf(writer: Writer, { name, parameters, widths }: Routine): string {
  const args = parameters.map((local) => writer.variable(local));
  const given = widths.map(({ local }) => writer.variable(local));
  const quick = quickPrimitives.get(name);
  if (quick) return `${writer.constant(quick)}(${[...args, given[0] ?? '0'].join(', ')})`;
  const method = primitives.has(name) ? 'callPrimitive' : 'callNative';
  return `run.${method}(${writer.constant(name)}, [${args.join(', ')}], [${given.join(', ')}])`;
}

function writeBody(writer: Writer, routine: Routine, handBack: readonly string[]): void {
  const { lines } = writer;
  const { statements, recursionLimit } = routine.body();
  writer.owners = ownersIn(statements);
  const leave: Leave = (value) => {
    if (value === undefined)
      return `return ${inOrder(...handBack, routine.result.kind === 'none' ? 'undefined' : writer.bailOut())};`;
    const checked = (result: string) =>
      inOrder(...widthChecks(writer, result, routine.result), ...handBack, result);
    return `return ${writer.once(value, checked)};`;
  };
  lines.push(`${required(writer, `depth <= ${maxDepth}`)};`);
  const underWay = recursionLimit && `${writer.constant({ count: 0 })}.count`;
  if (underWay)
    lines.push(
      `${required(writer, `${underWay} < ${expressionOf(writer, recursionLimit)}`)}; try { ${underWay}++;`,
    );
  writeCharged(writer, () => writeBlock(writer, statements, leave));
  lines.push(leave(undefined));
  if (underWay) lines.push(`} finally { ${underWay}--; }`);
}
