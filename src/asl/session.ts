// Runs free-standing ASL: an expression, statements, definitions, or a program with a `main`.
import { type Definition, type DefinitionLayer, layerOf } from './definitions.ts';
import { type Diagnostic, isError } from './diagnostic.ts';
import type { Host } from './host.ts';
import { Interpreter } from './interpret/interpreter.ts';
import { integerConstant } from './resolve/build.ts';
import { Environment } from './resolve/environment.ts';
import { globalsInOrder, scriptReading } from './resolve/initialisation.ts';
import type { ScriptText } from './resolve/script.ts';
import type { Type } from './resolve/tree.ts';
import { separateDefinitions } from './separate.ts';
import { type Place, type Source, sourceOf } from './source.ts';
import type { Dialect } from './syntax/ast.ts';
import { Bits, type Value } from './values.ts';

export interface Variable {
  readonly type: Type;
  readonly value: Value;
}

export type Evaluation = Readonly<
  /** Nothing was run. */
  | { kind: 'faults'; diagnostics: readonly Diagnostic[] }
  | { kind: 'expression' | 'main'; result?: Variable }
  /** The variables that the statements declared or changed. */
  | { kind: 'statements'; variables: ReadonlyMap<string, Variable> }
>;

/** No identifier, so it hides no variable. */
const resultName = 'the result';

/** Variables and definitions stay from one text to the next, as a REPL needs. */
export class Session {
  private readonly variables = new Map<string, Variable>();
  private readonly interpreter: Interpreter;

  constructor(
    private environment: Environment,
    host: Host,
    maxSteps?: number,
  ) {
    this.interpreter = new Interpreter(host, undefined, maxSteps);
  }

  /** Throws what the interpreter does. With `name`, the text must be an expression, and is kept under it. */
  evaluate(source: Source, dialect: Dialect, name?: string): Evaluation {
    const { parser, layers } = this.environment;
    const isExpression = !source.text.includes(';') && parser.expression(source, dialect).tree !== undefined;
    if (name !== undefined || isExpression) return this.evaluateExpression(source, dialect, name);
    const { definitions, statements, hasMain } = separateDefinitions(parser, source, dialect);
    if (definitions.length === 0) return this.run([{ source: statements, dialect }]);

    const layer = layerOf(source.file, definitions);
    const environment = new Environment([layer, ...layers], parser);
    const diagnostics = definitions.flatMap((definition) => environment.faultsIn(definition, layer));
    if (diagnostics.some(isError)) return { kind: 'faults', diagnostics };
    this.environment = environment;
    this.initialiseGlobals(definitions, layer);
    const evaluation = this.run([{ source: statements, dialect }]);
    return hasMain && evaluation.kind !== 'faults' ? this.runMain(source, dialect) : evaluation;
  }

  private evaluateExpression(source: Source, dialect: Dialect, name?: string): Evaluation {
    const evaluation = this.run([{ source, dialect, result: name ?? resultName }]);
    const result = this.variables.get(name ?? resultName);
    this.variables.delete(resultName);
    return evaluation.kind === 'faults' ? evaluation : { kind: 'expression', result };
  }

  /** Globals are set on first use, but a program's own must be set before it can change what they read. */
  private initialiseGlobals(definitions: readonly Definition[], layer: DefinitionLayer): void {
    for (const global of globalsInOrder(this.environment, definitions, layer))
      this.interpreter.run(scriptReading(global), []);
  }

  private runMain({ file }: Source, dialect: Dialect): Evaluation {
    const returnsValue = this.environment.search(
      'main',
      ([main]) => main?.kind === 'routine' && main.declaration.result,
    );
    const evaluation = returnsValue
      ? this.evaluateExpression(sourceOf(file, 'main()'), dialect)
      : this.run([{ source: sourceOf(file, 'main();'), dialect }]);
    if (evaluation.kind === 'faults') return evaluation;
    return { kind: 'main', result: evaluation.kind === 'expression' ? evaluation.result : undefined };
  }

  private run(texts: readonly [ScriptText]): Evaluation {
    const given = [...this.variables];
    const inputs = given.map(([name, { type }]) => ({ name, type }));
    const script = this.environment.script(texts, inputs);
    if (script.diagnostics.some(isError)) return { kind: 'faults', diagnostics: script.diagnostics };
    const values = this.interpreter.run(
      script,
      given.map(([, { value }]) => value),
    );
    const variables = new Map<string, Variable>();
    const place = { source: texts[0].source, start: 0, end: 0 };
    for (const [name, local] of script.variables) {
      const value = values[local.slot];
      if (value === undefined || (script.inputs.includes(local) && value === this.variables.get(name)?.value))
        continue;
      const variable = { type: typeOfValue(local.type, value, place), value };
      variables.set(name, variable);
      this.variables.set(name, variable);
    }
    return { kind: 'statements', variables };
  }
}

/** The type with the value's own widths, since those that were declared name variables of a finished run. */
function typeOfValue(type: Type, value: Value | undefined, place: Place): Type {
  if (type.kind === 'bits' && value instanceof Bits)
    return { ...type, width: integerConstant(value.width, place) };
  if (!Array.isArray(value)) return type.kind === 'integer' ? { kind: 'integer' } : type;
  if (type.kind === 'tuple')
    return { ...type, items: type.items.map((item, index) => typeOfValue(item, value[index], place)) };
  if (type.kind !== 'array') return type;
  return {
    ...type,
    element: typeOfValue(type.element, value[0], place),
    length: integerConstant(value.length, place),
  };
}
