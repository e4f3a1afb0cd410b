// Actions for the rules that asl0.ohm adds.
import type { Binding, Expression, Parameter, RoutineDeclaration, Statement, Type } from '../ast.ts';
import type { Clause } from '../clause.ts';
import { routineAt, statementsClause, whenClause } from './clauses.ts';
import { binaryLink, chain, concatenation, suffix, valuePattern } from './expressions.ts';
import { type Actions, at, isPresent, optional, tree } from './nodes.ts';

type Declarator = { binding: Binding; value?: Expression };

function isCount(value: Expression): boolean {
  return (
    value.kind === 'integer' || (value.kind === 'binary' && (isCount(value.left) || isCount(value.right)))
  );
}

const declarationActions: Actions = {
  MarginLine_routine(routine, semicolon, _end): Clause[] {
    const kind = isPresent(semicolon) ? 'prototype' : 'routine';
    return [at(this, { kind, routine: tree<RoutineDeclaration>(routine) })];
  },
  Routine_procedure(name, _open, parameters, _close) {
    return routineAt(this, name, { parameters: tree(parameters) });
  },
  Routine_setter(name, _open, subscripts, _close, _equals, value) {
    const parameters = [...(optional<Parameter[]>(subscripts) ?? []), tree<Parameter>(value)];
    return routineAt(this, name, { role: 'setter', parameters, bare: !isPresent(subscripts) });
  },
  Routine_function(result, name, _open, parameters, _close) {
    return routineAt(this, name, { parameters: tree(parameters), result: tree(result) });
  },
  Routine_getter(result, name, _open, parameters, _close) {
    return routineAt(this, name, { role: 'getter', parameters: tree(parameters), result: tree(result) });
  },
  Routine_bareGetter(result, name) {
    return routineAt(this, name, { role: 'getter', bare: true, result: tree(result) });
  },
  Parameter(type, reference, name): Parameter {
    return at(this, { name: name.sourceString, type: tree<Type>(type), byReference: isPresent(reference) });
  },

  Clause_type(declaration, _semicolon) {
    return statementsClause(this, [at(this, tree<Statement>(declaration))]);
  },
  TypeDeclaration_enumeration: (_word, name, literals) => ({
    kind: 'type',
    name: name.sourceString,
    type: tree(literals),
  }),
  TypeDeclaration_record(_type, name, _is, _open, fields, _close) {
    return {
      kind: 'type',
      name: name.sourceString,
      type: at(this, { kind: 'record', fields: tree(fields) }),
    };
  },
  TypeDeclaration_bracedRecord(_record, name, _open, fields, _semicolons, _close) {
    const type = at(this, { kind: 'record', fields: fields.children.map(tree) });
    return { kind: 'type', name: name.sourceString, type };
  },
  TypeDeclaration_alias: (_type, name, _equals, type, _semicolon) => ({
    kind: 'type',
    name: name.sourceString,
    type: optional(type),
  }),
  Field(type, name) {
    return at(this, { name: name.sourceString, type: tree(type) });
  },
};

const statementActions: Actions = {
  Clause_when(_when, choices, guard, _arrow) {
    return whenClause(this, choices, guard);
  },
  Choice_condition: (value, _end) => at(value, { kind: 'equal', value: tree(value) }),
  Choice_value(first, _dots, last) {
    return valuePattern(this, first, last);
  },
  Constant_negative(_minus, operand) {
    return at(this, { kind: 'unary', operator: '-', operand: tree(operand) });
  },
  Constant_name: (name) => at(name, { kind: 'name', name: name.sourceString }),
  Clause_catch(_catch, name) {
    return at(this, { kind: 'catch', name: name.sourceString });
  },

  Clause_variables(constant, type, declarators, _semicolon) {
    const shared = { kind: 'declare', constant: isPresent(constant), type: tree<Type>(type) } as const;
    return statementsClause(
      this,
      tree<Declarator[]>(declarators).map((each) => at(this, { ...shared, ...each })),
    );
  },
  Declarator: (name, _equals, value): Declarator => ({
    binding: at(name, { kind: 'name', name: name.sourceString }),
    value: optional(value),
  }),
  Statement_constant: (_constant, binding, _equals, value) => ({
    kind: 'declare',
    constant: true,
    binding: tree(binding),
    value: tree(value),
  }),
  Statement_array(_array, element, name, _open, low, _dots, high, _close) {
    const type = at(this, { kind: 'array', low: tree(low), high: tree(high), element: tree(element) });
    return {
      kind: 'declare',
      constant: false,
      binding: at(name, { kind: 'name', name: name.sourceString }),
      type,
    };
  },

  Statement_stop: (word, _open, _close) => ({
    kind: 'stop',
    reason: word.sourceString === 'UNDEFINED' ? 'undefined' : 'unpredictable',
  }),
  Statement_stopWithDetail: (word, detail) => ({
    kind: 'stop',
    reason: word.sourceString === 'SEE' ? 'see' : 'implementationDefined',
    detail: optional(detail),
  }),
  Detail_quoted: (text) => text.sourceString.slice(1, -1),
  Detail_bracketed: (_open, text, _close) => text.sourceString.replace(/^"|"$/g, '').trim(),
  Target_angled(_open, items, _close) {
    return at(this, { kind: 'joined', items: tree(items) });
  },
};

const expressionActions: Actions = {
  Primary_open(type, value) {
    return at(this, { ...tree<object>(value), type: tree(type) });
  },
  OpenValue_unknown: (_word) => ({ kind: 'unknown' }),
  OpenValue_implementationDefined: (_word, text) => ({
    kind: 'implementationDefined',
    what: optional<{ value: string }>(text)?.value ?? '',
  }),
  Primary_joined(_open, items, _close) {
    return concatenation(this, tree(items));
  },
  // A few of Arm's lines slice as ASL1 does. With a number on either side, the colon cannot join bits.
  Suffix_colon(_open, first, _colon, second, _close) {
    const high = tree<Expression>(first);
    const low = tree<Expression>(second);
    if (isCount(high) || isCount(low))
      return suffix(this, { kind: 'slice', slices: [{ kind: 'range', high, low }] });
    return suffix(this, { kind: 'index', args: [concatenation(this, [high, low])] });
  },
  Suffix_index(_open, args, _close) {
    return suffix(this, { kind: 'index', args: tree(args) });
  },
  Suffix_slice(_open, slices, _close) {
    return suffix(this, { kind: 'slice', slices: tree(slices) });
  },
  Suffix_angledFields(_dot, _open, names, _close) {
    return suffix(this, { kind: 'fields', names: tree(names) });
  },
  Arithmetic: (first, links) => chain(first, links, 'asl0'),
  ArithmeticLink(operator, operand) {
    return binaryLink(this, operator, operand, 'asl0');
  },
  Type_array(_array, _open, firstIndex, _dots, lastIndex, _close, _of, elementType): Type {
    const low = tree<Expression>(firstIndex);
    const high = optional<Expression>(lastIndex);
    const element = tree<Type>(elementType);
    return high
      ? at(this, { kind: 'array', low, high, element })
      : at(this, { kind: 'sizedArray', length: low, element });
  },
  Type_typeOf(_typeof, _open, value, _close) {
    return at(this, { kind: 'typeOf', value: tree(value) });
  },
};

export const asl0Actions: Actions = { ...declarationActions, ...statementActions, ...expressionActions };
