// The syntax tree that both dialects parse into. It is plain JSON, so that it can be cached, and its
// spans are offsets into the text that was parsed. Names are not looked up until `resolve`.
import type { Span } from '../source.ts';

export type Dialect = 'asl0' | 'asl1';

export type UnaryOperator = '-' | '!' | 'NOT';

/**
 * One spelling for each meaning. `DIV` is exact, so ASL0's `DIV` parses as `DIVRM`, which rounds down.
 * `EOR` parses as `XOR`, ASL0's `:` as `::`, `-->` as `==>` and `<->` as `<=>`.
 */
export type BinaryOperator =
  | ('+' | '-' | '*' | '/' | '^' | '<<' | '>>')
  | ('DIV' | 'DIVRM' | 'MOD' | 'QUOT' | 'REM')
  | ('==' | '!=' | '<' | '<=' | '>' | '>=')
  | ('&&' | '||' | '==>' | '<=>')
  | ('AND' | 'OR' | 'XOR' | '::' | '++');

export type Expression = Span &
  Readonly<
    /** `digits` is decimal or `0x…`, without underscores, ready for `BigInt`. */
    | { kind: 'integer'; digits: string }
    | { kind: 'real'; digits: string }
    | { kind: 'boolean'; value: boolean }
    | { kind: 'string'; value: string }
    /** `0`, `1` and, in a mask, `x`, without spaces. ASL1's bracketed don't-care bits become `x`. */
    | { kind: 'bits'; digits: string }
    | { kind: 'name'; name: string }
    | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
    | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
    /** `elsif` nests in `whenFalse`. */
    | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
    /**
     * `name` may be dotted (`AArch64.Abort`). `widths` are ASL1's `{…}`; `null` stands for the one that
     * `F{}(…)` or `F{,M}(…)` leaves out. `Zeros{N}` is a call without arguments.
     */
    | { kind: 'call'; name: string; widths: readonly (Expression | null)[]; args: readonly Expression[] }
    /** ASL0's `base[…]`, a getter or an array element, and ASL1's `base[[…]]`. */
    | { kind: 'index'; base: Expression; args: readonly Expression[] }
    /** ASL0's `base<…>` and ASL1's `base[…]`. */
    | { kind: 'slice'; base: Expression; slices: readonly Slice[] }
    /** Also the dots of `AArch64.MemTag[…]` and `PSTATE.EL`: only `resolve` can tell them apart. */
    | { kind: 'field'; base: Expression; name: string }
    /** `base.<A,B>` and `base.[A,B]`. */
    | { kind: 'fields'; base: Expression; names: readonly string[] }
    | { kind: 'tuple'; items: readonly Expression[] }
    | { kind: 'record'; name: string; fields: readonly { name: string; value: Expression }[] }
    | { kind: 'in'; value: Expression; pattern: Pattern }
    /** `bits(N) UNKNOWN` and `ARBITRARY : bits(N)`. */
    | { kind: 'unknown'; type: Type }
    | { kind: 'implementationDefined'; type: Type; what: string }
    /** ASL1's `value as type`. */
    | { kind: 'as'; value: Expression; type: Type }
    /** `-`, on the left of an assignment only. */
    | { kind: 'discard' }
    /** ASL0's `<a, b>` or `[a, b]`, on the left of an assignment only; the first item is the highest. */
    | { kind: 'joined'; items: readonly Expression[] }
  >;

export type Slice = Readonly<
  | { kind: 'bit'; index: Expression }
  | { kind: 'range'; high: Expression; low: Expression }
  /** `low +: width`; ASL1's `:width` has a literal 0 for `low`. */
  | { kind: 'from'; low: Expression; width: Expression }
  /** `index *: width`. */
  | { kind: 'element'; index: Expression; width: Expression }
>;

export type Pattern = Span &
  Readonly<
    | { kind: 'any' }
    /** A mask is a `bits` expression that holds an `x`. */
    | { kind: 'equal'; value: Expression }
    /** `low..high`, `>= low` or `<= high`. */
    | { kind: 'range'; low?: Expression; high?: Expression }
    | { kind: 'set'; patterns: readonly Pattern[] }
    | { kind: 'not'; pattern: Pattern }
    | { kind: 'tuple'; patterns: readonly Pattern[] }
  >;

export interface BitField extends Span {
  readonly name: string;
  readonly slices: readonly Slice[];
  /** Fields nested in this one, counted from its own lowest bit. */
  readonly fields?: readonly BitField[];
  /** The `T` of `[3:0] name : T`, which may have fields too. */
  readonly type?: Type;
}

export interface TypedName extends Span {
  readonly name: string;
  readonly type: Type;
}

export type Type = Span &
  Readonly<
    /** `constraint` is the set in `integer{0..31, 64}`. `integer{}` is `pending`: it takes its value's set. */
    | { kind: 'integer'; constraint?: Pattern; pending?: true }
    | { kind: 'boolean' | 'real' | 'string' }
    /** `bit` has a literal 1 for its width. */
    | { kind: 'bits'; width: Expression; fields?: readonly BitField[] }
    | { kind: 'named'; name: string }
    | { kind: 'tuple'; items: readonly Type[] }
    /** ASL0's `array [low..high] of T` and `array T name[low..high]`. */
    | { kind: 'array'; low: Expression; high: Expression; element: Type }
    /** `array [[length]] of T`, where `length` may also name an enumeration. */
    | { kind: 'sizedArray'; length: Expression; element: Type }
    /** ASL1's exceptions and collections run as records do. */
    | { kind: 'record'; fields: readonly TypedName[]; variety?: 'exception' | 'collection' }
    | { kind: 'enumeration'; literals: readonly string[] }
    | { kind: 'typeOf'; value: Expression }
  >;

/** What a declaration names: `x`, `-` or `(a, -, b)`. */
export type Binding = Span &
  Readonly<
    { kind: 'name'; name: string } | { kind: 'discard' } | { kind: 'tuple'; items: readonly Binding[] }
  >;

/** The word that starts an ASL1 declaration of a variable. */
export type Storage = 'var' | 'let' | 'constant' | 'config';

export type Block = readonly Statement[];

export interface CaseArm extends Span {
  /** `when a, b` is a `set`. */
  readonly pattern: Pattern;
  readonly guard?: Expression;
  readonly body: Block;
}

export interface Catcher extends Span {
  readonly name?: string;
  /** ASL1 catches by type, ASL0 by a condition; `otherwise` has neither. */
  readonly type?: Type;
  readonly condition?: Expression;
  readonly body: Block;
}

export type Statement = Span &
  Readonly<
    /** `integer a, b;` gives one statement a name. `constant` also stands for ASL1's `let`. */
    | {
        kind: 'declare';
        binding: Binding;
        constant: boolean;
        storage?: Storage;
        type?: Type;
        value?: Expression;
      }
    /** ASL1's `x.(a, b) = …` has a tuple of fields for its target. */
    | { kind: 'assign'; target: Expression; value: Expression }
    | { kind: 'call'; call: Extract<Expression, { kind: 'call' }> }
    | { kind: 'if'; arms: readonly { condition: Expression; body: Block }[]; otherwise?: Block }
    | { kind: 'case'; value: Expression; arms: readonly CaseArm[]; otherwise?: Block }
    | {
        kind: 'for';
        name: string;
        from: Expression;
        to: Expression;
        down: boolean;
        limit?: Expression;
        body: Block;
      }
    | { kind: 'while' | 'repeat'; condition: Expression; limit?: Expression; body: Block }
    | { kind: 'return' | 'throw'; value?: Expression }
    | { kind: 'assert'; condition: Expression }
    | { kind: 'try'; body: Block; catchers: readonly Catcher[] }
    | { kind: 'print'; args: readonly Expression[]; newline: boolean }
    /** `detail` is the text after `SEE` or `IMPLEMENTATION_DEFINED`, without quotes or brackets. */
    | {
        kind: 'stop';
        reason: 'undefined' | 'unpredictable' | 'see' | 'implementationDefined';
        detail?: string;
      }
    | { kind: 'unreachable' }
    /** A `pragma` does nothing either, and has `args`. */
    | { kind: 'pass'; args?: readonly Expression[] }
    /** An enumeration or type declared inside a block. */
    | { kind: 'type'; name: string; type: Type }
    /** A statement that did not parse, with the names that it seems to declare, so that checking goes on. */
    | { kind: 'damaged'; declares: readonly string[] }
  >;

export interface Parameter extends TypedName {
  /** ASL0's `&`. */
  readonly byReference: boolean;
}

export interface RoutineDeclaration extends Span {
  readonly kind: 'routine';
  /** An ASL1 `accessor` gives a getter and a setter. */
  readonly role: 'function' | 'getter' | 'setter';
  readonly name: string;
  /** The names in ASL1's `{…}`. ASL0 leaves them implicit, and this empty. */
  readonly widths: readonly string[];
  /** The type of each of `widths`, or `null` where none is written. */
  readonly widthTypes?: readonly (Type | null)[];
  /** A setter's value is its last parameter. */
  readonly parameters: readonly Parameter[];
  /** ASL0's getter or setter `F`, as against `F[]`. */
  readonly bare: boolean;
  readonly result?: Type;
  /** Absent from a prototype. */
  readonly body?: Block;
  /** ASL1's `impdef` gives way to an `implementation` of the same signature. */
  readonly override?: 'impdef' | 'implementation';
  readonly qualifier?: 'pure' | 'readonly' | 'noreturn';
  readonly recursionLimit?: Expression;
}

export type Declaration =
  | RoutineDeclaration
  | (Span &
      Readonly<
        /** `constant` also stands for ASL1's `let` and `config`. */
        | {
            kind: 'global';
            name: string;
            constant: boolean;
            storage?: Storage;
            type?: Type;
            value?: Expression;
          }
        /** `type T;` has no `type`. `supertype` is ASL1's `subtypes`, and `addedFields` its `with`. */
        | { kind: 'type'; name: string; type?: Type; supertype?: string; addedFields?: readonly TypedName[] }
      >);
