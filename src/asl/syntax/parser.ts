// What the rest of the program asks of a parser.
import type { Diagnostic } from '../diagnostic.ts';
import type { Source } from '../source.ts';
import type { Block, Declaration, Dialect, Expression } from './ast.ts';

/** What could be read, and every fault found on the way. A tree with errors must never run. */
export interface Parsed<Tree> {
  readonly tree: Tree;
  readonly diagnostics: readonly Diagnostic[];
}

/** Never throws on bad text. An interface, so that a disk cache can stand in front of the grammars. */
export interface Parser {
  statements(source: Source, dialect: Dialect): Parsed<Block>;
  declarations(source: Source, dialect: Dialect): Parsed<readonly Declaration[]>;
  expression(source: Source, dialect: Dialect): Parsed<Expression | undefined>;
}
