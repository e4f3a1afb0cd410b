// What the grammars make of a line, before its blocks are built.
import type { Span } from '../source.ts';
import type { Block, Expression, Pattern, RoutineDeclaration, Statement, Type, TypedName } from './ast.ts';

export type Loop = Omit<Extract<Statement, { kind: 'for' }>, keyof Span | 'body'>;

/** The unit that the grammars match: whole statements, or a header that opens, continues or ends a block. */
export type Clause = Span &
  Readonly<
    | { kind: 'statements'; statements: Block }
    | { kind: 'supertype'; name: string; supertype: string; type?: Type; addedFields?: readonly TypedName[] }
    | { kind: 'if' | 'elsif'; condition: Expression }
    | { kind: 'while' | 'until'; condition: Expression; limit?: Expression }
    | Loop
    | { kind: 'case'; value: Expression }
    | { kind: 'when'; pattern: Pattern; guard?: Expression }
    | { kind: 'catch'; name?: string }
    | { kind: 'catcher'; name: string; type: Type }
    | { kind: 'routine' | 'prototype'; routine: RoutineDeclaration }
    | { kind: 'accessor'; getter: RoutineDeclaration; setter: RoutineDeclaration }
    /** One half of an accessor. */
    | { kind: 'getter' | 'setter'; qualifier?: RoutineDeclaration['qualifier'] }
    | { kind: 'else' | 'otherwise' | 'repeat' | 'try' | 'begin' | 'end' }
  > & {
    /** Set on the error node for a line that did not parse: the statement that fails in its place. */
    readonly damage?: Statement;
  };

/** One logical line: a physical line with the lines that continue it. */
export interface ClauseLine {
  readonly indent: number;
  readonly clauses: readonly Clause[];
}
