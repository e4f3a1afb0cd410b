// Gives a flat chain of operators its shape.
import type { Span } from '../../source.ts';
import type { BinaryOperator, Dialect, Expression, Pattern, Type, UnaryOperator } from '../ast.ts';
import { LineFault, messages } from '../messages.ts';

export interface Operand {
  readonly prefixes: readonly { readonly operator: UnaryOperator; readonly start: number }[];
  readonly value: Expression;
}

/** What a slice, an index or a field makes of the expression before it. */
export type Suffix = (base: Expression) => Expression;

/** An operator with what stands to its right. */
export type Link = Span &
  Readonly<
    | { operator: BinaryOperator; spelling: string; operand: Operand }
    | { operator: 'IN'; spelling: string; pattern: Pattern }
    | { operator: 'as'; spelling: string; type: Type; suffixes: readonly Suffix[] }
  >;

type Operator = Link['operator'];

/** From the loosest to the tightest; each level groups to the left. */
function levelsOf(dialect: Dialect): Map<Operator, number> {
  const additive: Operator[] = ['+', '-', 'AND', 'OR', 'XOR', '++'];
  const levels: Operator[][] = [
    ['&&', '||', '==>', '<=>', 'as'],
    ['==', '!='],
    ['<', '<=', '>', '>='],
    ['IN'],
    ...(dialect === 'asl0' ? [additive, ['::' as const]] : [[...additive, '::' as const]]),
    ['*', '/', 'DIV', 'DIVRM', 'MOD', 'QUOT', 'REM', '<<', '>>'],
    ['^'],
  ];
  return new Map(
    levels.flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
  );
}

const levels = { asl0: levelsOf('asl0'), asl1: levelsOf('asl1') };

/** Operators that ASL does not rank among themselves: a mix of them needs brackets. */
const unranked: readonly (readonly Operator[])[] = [
  ['&&', '||', '==>', '<=>'],
  ['AND', 'OR', 'XOR'],
];

export function applyPrecedence(first: Operand, links: readonly Link[], dialect: Dialect): Expression {
  const levelOf = (operator?: Operator) => (operator && levels[dialect].get(operator)) ?? -1;
  let next = 0;

  function climb(operand: Operand, lowest: number): Expression {
    let left = withPrefixes(operand);
    let previous: Link | undefined;
    for (let link = links[next]; link && levelOf(link.operator) >= lowest; link = links[next]) {
      next++;
      if (previous && isAmbiguous(previous.operator, link.operator, dialect)) {
        throw new LineFault(link.start, messages.ambiguous(previous.spelling, link.spelling));
      }
      left = join(left, link);
      previous = link;
    }
    return left;
  }

  function join(left: Expression, link: Link): Expression {
    const { start } = left;
    if (link.operator === 'IN')
      return { kind: 'in', value: left, pattern: link.pattern, start, end: link.end };
    if (link.operator === 'as') {
      const end = link.suffixes.length > 0 ? link.type.end : link.end;
      const converted: Expression = { kind: 'as', value: left, type: link.type, start, end };
      return link.suffixes.reduce<Expression>((base, apply) => apply(base), converted);
    }
    const right = climb(link.operand, levelOf(link.operator) + 1);
    return { kind: 'binary', operator: link.operator, left, right, start, end: right.end };
  }

  /** A prefix binds tightest, except that `!x IN s` denies the test and ASL0's `-2^n` negates the power. */
  function withPrefixes({ prefixes, value }: Operand): Expression {
    const [outermost] = prefixes;
    if (!outermost) return value;
    const following = links[next]?.operator;
    const yields =
      (outermost.operator === '!' && following === 'IN') ||
      (outermost.operator === '-' && following === '^' && dialect === 'asl0');
    const inner = yields ? climb({ prefixes: [], value }, levelOf(following)) : value;
    return prefixes.reduceRight<Expression>(
      (operand, { operator, start }) => ({ kind: 'unary', operator, operand, start, end: operand.end }),
      inner,
    );
  }

  return climb(first, 0);
}

function isAmbiguous(first: Operator, second: Operator, dialect: Dialect): boolean {
  if (first === second) return first === '==>' || (first === '^' && dialect === 'asl0');
  return unranked.some((family) => family.includes(first) && family.includes(second));
}
