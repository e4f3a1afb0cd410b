// Actions for the rules that asl1.ohm adds.
import type { Node } from 'ohm-js';
import type {
  Binding,
  Expression,
  Parameter,
  RoutineDeclaration,
  Slice,
  Statement,
  Storage,
  Type,
  TypedName,
} from '../ast.ts';
import type { Clause } from '../clause.ts';
import { LineFault, messages } from '../messages.ts';
import { routineAt, statementsClause, whenClause } from './clauses.ts';
import { concatenation, suffix } from './expressions.ts';
import { type Actions, at, integerAt, isPresent, optional, tree, trees } from './nodes.ts';
import type { Link, Suffix } from './precedence.ts';

type Width = { readonly name: string; readonly type?: Type };

function qualifiersOf(qualifiers: Node): Pick<RoutineDeclaration, 'override' | 'qualifier'> {
  const words = qualifiers.children.map(({ sourceString }) => sourceString);
  return {
    override: words.find((word) => word === 'impdef' || word === 'implementation'),
    qualifier: words.find((word) => word === 'pure' || word === 'readonly' || word === 'noreturn'),
  };
}

function widthsOf(list: Node): Pick<RoutineDeclaration, 'widths' | 'widthTypes'> {
  const widths = optional<Width[]>(list) ?? [];
  return { widths: widths.map(({ name }) => name), widthTypes: widths.map(({ type }) => type ?? null) };
}

function accessorHeader(widths: Node, subscripts: Node) {
  const parameters = optional<Parameter[]>(subscripts) ?? [];
  return { ...widthsOf(widths), parameters, bare: !isPresent(subscripts) };
}

const routineActions: Actions = {
  Clause_routine(qualifiers, header) {
    return at(this, {
      kind: 'routine',
      routine: at(this, { ...tree<RoutineDeclaration>(header), ...qualifiersOf(qualifiers) }),
    });
  },
  Clause_accessor(qualifiers, _accessor, name, widths, _open, subscripts, _close, _arrow, assigned): Clause {
    const parameters = tree<Parameter[]>(subscripts);
    const value = tree<Parameter>(assigned);
    const shared = { ...widthsOf(widths), override: qualifiersOf(qualifiers).override };
    return at(this, {
      kind: 'accessor',
      getter: routineAt(this, name, { ...shared, role: 'getter', parameters, result: value.type }),
      setter: routineAt(this, name, { ...shared, role: 'setter', parameters: [...parameters, value] }),
    });
  },
  Clause_half(qualifiers, word) {
    return at(this, { kind: word.sourceString, qualifier: qualifiersOf(qualifiers).qualifier });
  },
  Routine_function(_func, name, widths, _open, parameters, _close, _arrow, result, limit) {
    return routineAt(this, name, {
      ...widthsOf(widths),
      parameters: tree(parameters),
      result: optional(result),
      recursionLimit: optional(limit),
    });
  },
  Routine_getter(_getter, name, widths, subscripts, _arrow, result) {
    return routineAt(this, name, {
      ...accessorHeader(widths, subscripts),
      role: 'getter',
      result: tree(result),
    });
  },
  Routine_setter(_setter, name, widths, subscripts, _equals, value) {
    const header = accessorHeader(widths, subscripts);
    return routineAt(this, name, {
      ...header,
      role: 'setter',
      parameters: [...header.parameters, tree(value)],
    });
  },
  Widths: (_open, names, _close) => tree(names),
  Width: (name, annotation): Width => ({ name: name.sourceString, type: optional(annotation) }),
  Subscripts: (_open, parameters, _close) => tree(parameters),
  Parameter(name, type): Parameter {
    return at(this, { name: name.sourceString, type: tree<Type>(type), byReference: false });
  },
  Annotation: (_colon, type) => tree(type),
  RecursionLimit: (_word, limit) => tree(limit),
};

const typeActions: Actions = {
  Clause_type(declaration, _semicolon): Clause {
    const parts = tree<{ name: string; type: Type; supertype?: string }>(declaration);
    const { name, type, supertype } = parts;
    if (supertype !== undefined) return at(this, { kind: 'supertype', ...parts, supertype });
    return statementsClause(this, [at(this, { kind: 'type', name, type })]);
  },
  TypeDeclaration_of: (_type, name, _of, type, _subtypes, supertype) => ({
    name: name.sourceString,
    type: tree(type),
    supertype: optional(supertype),
  }),
  TypeDeclaration_subtype: (_type, name, _subtypes, supertype, _with, fields) => ({
    name: name.sourceString,
    addedFields: optional(fields),
    supertype: supertype.sourceString,
  }),
  Fields_none: (_open, _dash, _close) => [],
  Fields_some: (_open, fields, _close) => tree(fields),
  Field(name, type) {
    return at(this, { name: name.sourceString, type: tree(type) });
  },
  Type_array(_array, _open, length, _close, _of, element) {
    return at(this, { kind: 'sizedArray', length: tree(length), element: tree(element) });
  },
  Type_enumeration: (_word, literals) => tree(literals),
  Type_record({ sourceString: word }, fields) {
    const variety = word === 'record' ? undefined : word;
    return at(this, { kind: 'record', fields: optional<TypedName[]>(fields) ?? [], variety });
  },
};

const statementActions: Actions = {
  Clause_end(_end, _semicolon) {
    return at(this, { kind: 'end' });
  },
  Clause_begin: (word) => at(word, { kind: 'begin' }),
  Clause_catch: (word) => at(word, { kind: 'catch' }),
  Clause_catcher(_when, name, _colon, type, _arrow) {
    return at(this, { kind: 'catcher', name: name.sourceString, type: tree(type) });
  },
  Clause_when(_when, patterns, guard, _arrow) {
    return whenClause(this, patterns, guard);
  },
  Clause_variables(_var, first, _comma, rest, annotation, _semicolon) {
    const type = tree<Type>(annotation);
    const declare = (name: string): Statement =>
      at(this, {
        kind: 'declare',
        binding: at(this, { kind: 'name', name }),
        constant: false,
        storage: 'var',
        type,
      });
    return statementsClause(this, [first.sourceString, ...tree<string[]>(rest)].map(declare));
  },
  Statement_declare(storage, binding, type, _equals, value) {
    const constant = storage.sourceString !== 'var';
    if (!isPresent(value) && (constant || !isPresent(type))) {
      throw new LineFault(this.source.startIdx, constant ? messages.needsValue : messages.needsType);
    }
    return {
      kind: 'declare',
      binding: tree(binding),
      constant,
      storage: storage.sourceString as Storage,
      type: optional(type),
      value: optional(value),
    };
  },
  Statement_pass: (_pass) => ({ kind: 'pass' }),
  // A pragma speaks to some other tool, and has no meaning in the language.
  Statement_pragma: (_pragma, _name, args) => ({ kind: 'pass', args: tree(args) }),
  Statement_unreachable: (_word, _open, _close, _semicolon) => ({ kind: 'unreachable' }),
  Statement_print: (word, args) => ({
    kind: 'print',
    args: tree(args),
    newline: word.sourceString === 'println',
  }),
  Printed_bracketed: (args, _semicolon) => tree(args),
  Target_fields(record, _dot, _open, names, _close) {
    const base = at(record, { kind: 'name', name: record.sourceString });
    const items = tree<Binding[]>(names).map((item) => {
      if (item.kind === 'tuple') throw new LineFault(item.start, messages.unexpected('(', 'a field'));
      return item.kind === 'name' ? { ...item, kind: 'field', base } : item;
    });
    return at(this, { kind: 'tuple', items });
  },
};

const expressionActions: Actions = {
  Link_as(_as, type, suffixes): Link {
    return at(this, {
      operator: 'as',
      spelling: 'as',
      type: tree<Type>(type),
      suffixes: trees<Suffix>(suffixes),
    });
  },
  Primary_arbitrary(_word, type) {
    return at(this, { kind: 'unknown', type: tree(type) });
  },
  Primary_record(name, _open, fields, _close) {
    return at(this, {
      kind: 'record',
      name: name.sourceString,
      fields: fields.isTerminal() ? [] : tree(fields),
    });
  },
  FieldValue: (name, _equals, value) => ({ name: name.sourceString, value: tree(value) }),
  Primary_joined(_open, items, _close) {
    return concatenation(this, tree(items));
  },
  Call_widths(name, _open, first, _commas, rest, _close, args) {
    const widths = [optional<Expression>(first) ?? null, ...trees(rest)];
    return at(this, { kind: 'call', name: name.sourceString, widths, args: optional(args) ?? [] });
  },
  Suffix_element(_open, index, _close) {
    return suffix(this, { kind: 'index', args: [tree(index)] });
  },
  Suffix_slice(_open, slices, _close) {
    return suffix(this, { kind: 'slice', slices: tree(slices) });
  },
  Suffix_empty(_open, _close) {
    return suffix(this, { kind: 'index', args: [] });
  },
  AnySlice_low: (colon, width): Slice => ({ kind: 'from', low: integerAt(colon, '0'), width: tree(width) }),
};

export const asl1Actions: Actions = {
  ...routineActions,
  ...typeActions,
  ...statementActions,
  ...expressionActions,
};
