// Resolves blocks that share one frame, such as a page's decode and operation.
import { type Diagnostic, isError } from '../diagnostic.ts';
import { type Source, sourceOf } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import type { Parsed, Parser } from '../syntax/parser.ts';
import { integerConstant } from './build.ts';
import type { Environment } from './environment.ts';
import { Scope } from './scope.ts';
import { resolveStatements } from './statements.ts';
import type { Block, Script, Type } from './tree.ts';
import { bitsType } from './types.ts';

/** A variable that the caller gives: a bit vector of `width` bits, or a value of any `type`. */
export type ScriptInput = Readonly<{ name: string; width: number } | { name: string; type: Type }>;

export interface ScriptText {
  readonly source: Source;
  readonly dialect: Ast.Dialect;
  /** Makes the text an expression, whose value goes to a new variable of this name. */
  readonly result?: string;
}

export function resolveScript(
  environment: Environment,
  texts: readonly ScriptText[],
  given: readonly ScriptInput[],
): Script {
  const scope = new Scope(environment, texts[0]?.source ?? sourceOf('', ''), 'asl0');
  const start = scope.place({ start: 0, end: 0 });
  const inputs = given.map((input) => {
    const type = 'type' in input ? input.type : bitsType(integerConstant(input.width, start));
    return scope.declare(scope.newLocal(input.name, type, false));
  });
  const syntaxFaults: Diagnostic[] = [];
  const blocks = texts.map((text): Block => {
    scope.source = text.source;
    scope.dialect = text.dialect;
    const { tree, diagnostics } = parseText(environment.parser, text);
    syntaxFaults.push(...diagnostics);
    const statements = resolveStatements(scope, tree);
    // What is left of a block that did not parse is resolved for its faults, but could mean something else.
    const diagnostic = diagnostics.find(isError);
    return diagnostic ? [{ kind: 'invalid', diagnostic, place: scope.place(start) }] : statements;
  });
  const diagnostics = [...syntaxFaults, ...scope.diagnostics];
  return { inputs, blocks, variables: scope.visibleLocals(), frameSize: scope.frameSize, diagnostics };
}

function parseText(parser: Parser, { source, dialect, result }: ScriptText): Parsed<Ast.Block> {
  if (result === undefined) return parser.statements(source, dialect);
  const { tree: value, diagnostics } = parser.expression(source, dialect);
  const span = { start: 0, end: source.text.length };
  const binding: Ast.Binding = { kind: 'name', name: result, ...span };
  return { tree: value ? [{ kind: 'declare', binding, constant: true, value, ...span }] : [], diagnostics };
}
