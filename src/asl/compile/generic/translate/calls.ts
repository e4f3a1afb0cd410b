import type { Call, Routine } from '../../../resolve/tree.ts';
import type { Place } from '../../../source.ts';
import { quickPrimitives } from '../values/primitives.ts';
import { expressionOf } from './expressions.ts';
import { assignmentOf } from './targets.ts';
import { inOrder, type Writer } from './writer.ts';

/** `assigned` names the value that a setter is given. */
export function callOf(writer: Writer, call: Call, place: Place, assigned?: string): string {
  const { routine, references } = call;
  writer.size += 4;
  const values = call.args.map((argument) => expressionOf(writer, argument));
  if (assigned) values.push(assigned);
  const primitive = routine.native ? quickPrimitives.get(routine.name) : undefined;
  if (primitive && needsNoChecks(call)) {
    const [width] = call.widths;
    return `${writer.constant(primitive)}(${[...values, ...(width ? [expressionOf(writer, width)] : [])].join(', ')})`;
  }

  const steps: string[] = [];
  const named = (value: string) => {
    if (/^[tk]?\d+$/.test(value)) return value;
    const name = writer.temporary();
    steps.push(`${name} = ${value}`);
    return name;
  };
  const args = values.map(named);
  const widths = routine.widths.map(({ ofArgument = 0 }, index) => {
    const given = call.widths[index];
    return given ? named(expressionOf(writer, given)) : `${args[ofArgument]}.width`;
  });
  const parameters = references.map(({ parameter }) => parameter);
  const callee = writer.constant(writer.link(routine, parameters));
  const invocation = `${callee}.call(${['run', 'depth + 1', ...widths, ...args].join(', ')})`;
  steps.push(...writer.enter(place));
  if (references.length === 0) return inOrder(...steps, invocation);

  const result = named(invocation);
  const referred = references.map((_, index) => named(`${callee}.referred[${index}]`));
  const writes = references.map(({ target }, index) => assignmentOf(writer, target, `${referred[index]}`));
  return inOrder(...steps, ...writes, result);
}

/** Whether each vector among the arguments sets its own width, so that none can have the wrong one. */
function needsNoChecks({ routine, widths, references }: Call): boolean {
  const isOwnWidth = (index: number) => {
    const position = widthNumberOf(routine, index);
    return routine.widths[position]?.ofArgument === index && !widths[position];
  };
  const hasResultWidth = routine.widths[0]?.ofArgument !== undefined || widths[0] !== undefined;
  return (
    references.length === 0 &&
    (routine.widths.length === 0 || hasResultWidth) &&
    routine.parameters.every(({ type }, index) => type.kind !== 'bits' || isOwnWidth(index))
  );
}

/** Which of the routine's widths is that of a parameter, or -1. */
function widthNumberOf({ parameters, widths }: Routine, index: number): number {
  const type = parameters[index]?.type;
  const width = type?.kind === 'bits' ? type.width : undefined;
  return width?.kind === 'local' ? widths.findIndex(({ local }) => local === width.local) : -1;
}
