// Actions for the expressions, patterns and types of common.ohm.
import type { Node } from 'ohm-js';
import type {
  BinaryOperator,
  BitField,
  Dialect,
  Expression,
  Pattern,
  Slice,
  Type,
  UnaryOperator,
} from '../ast.ts';
import { type Actions, at, integerAt, isPresent, optional, spanOf, tree, trees } from './nodes.ts';
import { applyPrecedence, type Link, type Operand, type Suffix } from './precedence.ts';

const synonyms: Record<Dialect, Record<string, BinaryOperator>> = {
  asl0: { DIV: 'DIVRM', EOR: 'XOR', ':': '::', IMPLIES: '==>', IFF: '<=>' },
  asl1: { EOR: 'XOR', '-->': '==>', '<->': '<=>' },
};

const escapes: Record<string, string> = { n: '\n', t: '\t' };

export function suffix(node: Node, fields: object): Suffix {
  const { end } = spanOf(node);
  return (base) => ({ ...fields, base, start: base.start, end }) as Expression;
}

export function concatenation(node: Node, items: readonly Expression[]): Expression {
  return items.reduce((left, right) => at(node, { kind: 'binary', operator: '::', left, right }));
}

export function valuePattern(node: Node, first: Node, last: Node): Pattern {
  const low = tree<Expression>(first);
  const high = optional<Expression>(last);
  return high ? at(node, { kind: 'range', low, high }) : at(node, { kind: 'equal', value: low });
}

export function chain(first: Node, links: Node, dialect: Dialect): Expression {
  return applyPrecedence(tree(first), trees(links), dialect);
}

export function binaryLink(node: Node, operator: Node, operand: Node, dialect: Dialect): Link {
  const spelling = operator.sourceString;
  const meaning = synonyms[dialect][spelling] ?? (spelling as BinaryOperator);
  return at(node, { operator: meaning, spelling, operand: tree<Operand>(operand) });
}

export const expressionActions = (dialect: Dialect): Actions => ({
  Expression: (first, links) => chain(first, links, dialect),
  Link_binary(operator, operand) {
    return binaryLink(this, operator, operand, dialect);
  },
  Link_in(_in, members): Link {
    return at(this, { operator: 'IN', spelling: 'IN', pattern: tree<Pattern>(members) });
  },
  Operand: (prefixes, value): Operand => ({
    prefixes: prefixes.children.map(({ sourceString, source }) => ({
      operator: sourceString as UnaryOperator,
      start: source.startIdx,
    })),
    value: tree(value),
  }),
  Postfix: (primary, suffixes) =>
    trees<Suffix>(suffixes).reduce((base, apply) => apply(base), tree<Expression>(primary)),

  Primary_name(name) {
    return at(this, { kind: 'name', name: name.sourceString });
  },
  Primary_brackets(_open, list, _close) {
    const items = tree<Expression[]>(list);
    return at(this, items.length === 1 ? items[0] : { kind: 'tuple', items });
  },
  Primary_conditional(_if, conditional) {
    return at(this, tree(conditional));
  },
  Conditional(condition, _then, whenTrue, whenFalse): Expression {
    return at(this, {
      kind: 'conditional',
      condition: tree<Expression>(condition),
      whenTrue: tree<Expression>(whenTrue),
      whenFalse: tree<Expression>(whenFalse),
    });
  },
  Alternative_else: (_else, value) => tree(value),
  Alternative_elsif: (_elsif, conditional) => tree(conditional),
  Call_plain(name, args) {
    return at(this, { kind: 'call', name: name.sourceString, widths: [], args: tree(args) });
  },
  Arguments: (_open, items, _close) => tree(items),

  Suffix_field(_dot, name) {
    return suffix(this, { kind: 'field', name: name.sourceString });
  },
  Suffix_fields(_dot, _open, names, _close) {
    return suffix(this, { kind: 'fields', names: tree(names) });
  },
  Slice(firstBound, operator, secondBound): Slice {
    const first = tree<Expression>(firstBound);
    const second = optional<Expression>(secondBound);
    if (!second) return { kind: 'bit', index: first };
    const spelling = operator.child(0).sourceString;
    if (spelling === ':') return { kind: 'range', high: first, low: second };
    return spelling === '+:'
      ? { kind: 'from', low: first, width: second }
      : { kind: 'element', index: first, width: second };
  },
});

export const literalActions: Actions = {
  number(form): Expression {
    const digits = this.sourceString.replaceAll('_', '');
    return at(this, { kind: form.ctorName === 'number_real' ? 'real' : 'integer', digits });
  },
  bits(_open, _digits, _close): Expression {
    const written = this.sourceString.replace(/[' ]/g, '');
    const digits = written.replace(/\((.*?)\)/g, (_, ignored: string) => 'x'.repeat(ignored.length));
    return at(this, { kind: 'bits', digits });
  },
  string(_open, _backslashes, _characters, _close): Expression {
    const value = this.sourceString
      .slice(1, -1)
      .replace(/\\(.)/g, (_, next: string) => escapes[next] ?? next);
    return at(this, { kind: 'string', value });
  },
  boolean(_word): Expression {
    return at(this, { kind: 'boolean', value: this.sourceString === 'TRUE' });
  },
};

export const patternActions: Actions = {
  Members_mask(mask) {
    return at(this, { kind: 'equal', value: tree(mask) });
  },
  Set(not, _open, patterns, _close): Pattern {
    const pattern = at(this, { kind: 'set', patterns: tree<Pattern[]>(patterns) });
    return isPresent(not) ? at(this, { kind: 'not', pattern }) : pattern;
  },
  Pattern_atMost(_operator, high) {
    return at(this, { kind: 'range', high: tree(high) });
  },
  Pattern_atLeast(_operator, low) {
    return at(this, { kind: 'range', low: tree(low) });
  },
  Pattern_tuple(_open, first, _comma, rest, _close) {
    return at(this, { kind: 'tuple', patterns: [tree(first), ...tree<Pattern[]>(rest)] });
  },
  Pattern_value(first, _dots, last) {
    return valuePattern(this, first, last);
  },
  Pattern_any(_dash) {
    return at(this, { kind: 'any' });
  },
};

export const typeActions: Actions = {
  Type_bits(_bits, _open, width, _close, fields) {
    return at(this, { kind: 'bits', width: tree(width), fields: optional(fields) });
  },
  Type_integer(_integer, constraint) {
    return at(this, optional<Type>(constraint) ?? { kind: 'integer' });
  },
  Type_tuple(_open, list, _close) {
    const items = tree<Type[]>(list);
    return items.length === 1 ? items[0] : at(this, { kind: 'tuple', items });
  },
  Type_named({ sourceString: name }): Type {
    if (name === 'bit') return at(this, { kind: 'bits', width: integerAt(this, '1') });
    if (name === 'boolean' || name === 'real' || name === 'string') return at(this, { kind: name });
    return at(this, { kind: 'named', name });
  },
  Constraint(_open, list, _close): Type {
    const patterns = tree<Pattern[]>(list);
    if (patterns.every(({ kind }) => kind === 'any')) return at(this, { kind: 'integer', pending: true });
    return at(this, { kind: 'integer', constraint: at(this, { kind: 'set', patterns }) });
  },
  BitFields: (_open, fields, _close) => tree(fields),
  BitField(_open, slices, _close, name, _colon, annotation, nested): BitField {
    const type = optional<Type>(annotation);
    const fields = optional<BitField[]>(nested);
    return at(this, { name: name.sourceString, slices: tree<Slice[]>(slices), fields, type });
  },
  Literals(_open, names, _close) {
    return at(this, { kind: 'enumeration', literals: tree(names) });
  },
};
