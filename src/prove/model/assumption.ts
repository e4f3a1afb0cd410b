// `--assume`: an ASL condition on the starting state, in either dialect. It may also name registers, as in `x1` or `w2`.
import type { Formula } from '../../asl/compile/smt/formula.ts';
import { Unmodelled } from '../../asl/compile/smt/formula.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import { InputError, isError } from '../../asl/diagnostic.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import { sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';
import { detectDialect } from '../../asl/syntax/dialect.ts';
import { plainTypography } from '../../pages/read/text/typography.ts';
import { registerViews } from '../../runtime/registers.ts';
import { describeExit, endingOf, endsAs, exitsIn } from './effect.ts';
import type { Side } from './side.ts';

const file = '--assume';

function scriptOf({ spec, model }: Side, text: string, dialect: Dialect): Script {
  const { machine } = model.compiler;
  const declarations = [...new Set(text.match(/(?<![\w.])[a-z]\w*/g))].flatMap((name) => {
    const view = registerViews.get(name);
    if (!view || view.register.kind === 'matrix') return [];
    const { bank, index } = view.register;
    const width = view.bits ?? machine.registerWidth(view.register.name);
    return `let ${name} = _Read_${bank}{${8 * Math.ceil(width / 8)}}(${index})[0 +: ${width}];`;
  });
  return spec.environment.script([
    { source: sourceOf(file, declarations.join('\n')), dialect: 'asl1' },
    { source: sourceOf(file, text), dialect, result: 'theAssumption' },
    {
      source: sourceOf(file, 'if !theAssumption then _Undefined("it does not hold"); end;'),
      dialect: 'asl1',
    },
  ]);
}

function resolved(side: Side, given: string): Script {
  // The boundary's name for it is no name for a manual.
  const text = plainTypography(given).replace(/\bIsMapped\b/g, '_IsWritable');
  const first = detectDialect(text) ?? 'asl0';
  const script = scriptOf(side, text, first);
  const fault = script.diagnostics.find(isError);
  if (!fault) return script;
  const other = scriptOf(side, text, first === 'asl0' ? 'asl1' : 'asl0');
  if (!other.diagnostics.some(isError)) return other;
  const type = script.variables.get('theAssumption')?.type.kind;
  const cause =
    type === 'invalid' || type === 'boolean' || !type
      ? `column ${fault.column}: ${fault.message}`
      : `it is of type ${type}, and not a condition`;
  throw new InputError(`${file} ${given}: ${cause}; write it as in "UInt(x1) < 64 && w2 != Zeros(32)"`);
}

/** Holds for the states in which the condition can be evaluated, and is true. */
export function assumptionOf(side: Side, text: string, store: Store): Formula {
  const word = side.pool.constant(0n, 32);
  const procedure = side.model.compiler.procedureFor(resolved(side, text), [], {
    mask: 0xffffffff,
    value: 0,
  });
  const { events } = side.run(procedure, word, store);
  const exits = exitsIn(events).map(({ exit }) => exit);
  const gap = exits.find((exit) => endingOf(exit) === 'unmodelled');
  if (gap) throw new Unmodelled(`in ${file}, ${describeExit(gap)}`);
  const [only] = exits;
  if (only && events[0]?.condition === side.pool.yes && endingOf(only) === 'error')
    throw new InputError(`${file} ${text}: ${only.detail}`);
  return endsAs({ side, events }, 'ok');
}
