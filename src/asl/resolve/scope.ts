// The local names and the faults of the text that is being resolved.
import { type Diagnostic, diagnosticAt } from '../diagnostic.ts';
import type { Place, Source, Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import type { Environment } from './environment.ts';
import type { Signature } from './routines.ts';
import type { Expression, Local, Type } from './tree.ts';
import { invalidType } from './types.ts';

export type Invalid = Extract<Expression, { kind: 'invalid' }>;

interface Level {
  readonly locals: Map<string, Local>;
  readonly types: Map<string, Type>;
}

/** What is known while one routine, script or global declaration is being resolved. */
export class Scope {
  frameSize = 0;
  /** The type that `return` must give. A script may return without a value. */
  result: Type | undefined;
  /** Each expression as resolved without an expected type, so that trying again with one stays cheap. */
  readonly withoutContext = new Map<Ast.Expression, Expression>();
  /** ASL0's undeclared variables. Unlike declared ones, they outlive the block that first assigns them. */
  readonly undeclared = new Map<string, Local>();
  /** The types that undeclared variables must have, as a `return` or an earlier assignment shows. */
  readonly impliedTypes = new Map<string, Type>();
  /** What has been thrown and called so far, from which an ASL0 `catch` learns its types. */
  readonly thrown = new Set<Type>();
  readonly callees = new Set<Signature>();
  private readonly faults = new Map<Span, Diagnostic>();
  private level: Level = { locals: new Map(), types: new Map() };
  private readonly outerLevels: Level[] = [];

  constructor(
    readonly environment: Environment,
    public source: Source,
    public dialect: Ast.Dialect,
  ) {}

  get diagnostics(): Diagnostic[] {
    return [...this.faults.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  place({ start, end }: Span): Place {
    return { source: this.source, start, end };
  }

  /** Reports a fault at `node`, and gives the node that stands for it in the tree. */
  fault(node: Span, code: string, message: string, hint?: string): Invalid {
    return this.adopt(node, diagnosticAt(this.place(node), code, message, { hint }));
  }

  /** Like `fault`, for one that was found elsewhere and makes `node` unusable. */
  adopt(node: Span, diagnostic: Diagnostic): Invalid {
    this.faults.set(node, diagnostic);
    return { kind: 'invalid', diagnostic, type: invalidType, place: this.place(node) };
  }

  withdrawFault(node: Span): void {
    this.faults.delete(node);
  }

  newLocal(name: string, type: Type, constant: boolean): Local {
    return { name, slot: this.frameSize++, type, constant };
  }

  declare(local: Local): Local {
    this.level.locals.set(local.name, local);
    return local;
  }

  declareType(name: string, type: Type): void {
    this.level.types.set(name, type);
  }

  nested<Result>(resolve: () => Result): Result {
    const outer = this.level;
    this.outerLevels.unshift(outer);
    this.level = { locals: new Map(), types: new Map() };
    const result = resolve();
    this.level = outer;
    this.outerLevels.shift();
    return result;
  }

  local(name: string): Local | undefined {
    return (
      this.level.locals.get(name) ?? this.outerLevels.find(({ locals }) => locals.has(name))?.locals.get(name)
    );
  }

  visibleLocals(): Map<string, Local> {
    return new Map([this.level, ...this.outerLevels].reverse().flatMap(({ locals }) => [...locals]));
  }

  localTypes(): Map<string, Type> {
    return new Map([this.level, ...this.outerLevels].reverse().flatMap(({ types }) => [...types]));
  }
}
