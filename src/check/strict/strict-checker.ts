// Applies the static rules of the ASL Reference that the usual checks leave out. ASL0 has no such rules.
import type { Definition, DefinitionLayer } from '../../asl/definitions.ts';
import { type Diagnostic, isError } from '../../asl/diagnostic.ts';
import type { Source } from '../../asl/source.ts';
import { fieldsOf } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { EncodingClass, Page } from '../../pages/page.ts';
import { checkGrammar } from './grammar/check-grammar.ts';
import { checkAmongOthers } from './rules/namesakes.ts';
import { foreign, Program } from './rules/program.ts';
import { Scope } from './rules/scope.ts';
import { checkStatements } from './rules/statements.ts';
import { freeVariable } from './rules/variables.ts';
import { fixed } from './types/samples.ts';
import { bitsType } from './types/types.ts';

export class StrictChecker {
  private readonly program: Program;

  constructor(private readonly spec: Spec) {
    const latestFirst = spec.layers.toReversed();
    const written = [
      ...latestFirst.flatMap(({ userDefinitions }) => userDefinitions ?? []),
      ...latestFirst.flatMap(({ sharedDefinitions }) => sharedDefinitions ?? []),
    ];
    this.program = new Program(spec.environment, written);
  }

  checkDefinition(definition: Definition, layer: DefinitionLayer): Diagnostic[] {
    const declarations = this.program.declarationsIn(definition, layer);
    if (declarations === foreign) return [];
    const scope = new Scope(this.program, definition.source);
    for (const declared of declarations) checkAmongOthers(scope, declared);
    // A pragma declares nothing, and reads as a statement.
    if (declarations.length === 0)
      checkStatements(scope, this.spec.parser.statements(definition.source, 'asl1').tree);
    const inside = declarations.flatMap((declared) => this.program.check(declared).faults);
    return [...checkGrammar(definition.source, 'declarations'), ...scope.faults, ...inside];
  }

  checkPage(page: Page): Diagnostic[] {
    if (page.dialect !== 'asl1' || page.aliasOf) return [];
    return page.classes.flatMap((encodingClass) => {
      const blocks = [encodingClass.decode, page.sharedDecode, page.operation].flatMap(
        (source) => source ?? [],
      );
      return this.checkBlocks(blocks, encodingClass);
    });
  }

  /** The blocks of one class are checked as one procedure, whose arguments are the fields of the word. */
  private checkBlocks(blocks: readonly Source[], encodingClass: EncodingClass): Diagnostic[] {
    const [first] = blocks;
    if (!first) return [];
    const scope = new Scope(this.program, first);
    for (const { name, width } of fieldsOf(encodingClass))
      scope.bind(name, freeVariable(name, bitsType(fixed(BigInt(width))), false));
    for (const source of blocks) {
      const { tree, diagnostics } = this.spec.parser.statements(source, 'asl1');
      if (diagnostics.some(isError)) break;
      scope.source = source;
      scope.faults.push(...checkGrammar(source, 'statements'));
      checkStatements(scope, tree);
    }
    return scope.faults;
  }
}

/** One fault often breaks a usual rule and a strict one, and is reported once. */
export function withStrictFaults(usual: readonly Diagnostic[], strict: readonly Diagnostic[]): Diagnostic[] {
  const lineOf = ({ file, line }: Diagnostic) => `${line} ${file}`;
  const faulty = new Set(usual.filter(isError).map(lineOf));
  return [...usual, ...strict.filter((fault) => !faulty.has(lineOf(fault)))];
}
