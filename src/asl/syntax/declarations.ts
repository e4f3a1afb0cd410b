// Builds the top level of a file from its clauses.
import type { Declaration, Dialect, RoutineDeclaration, Statement } from './ast.ts';
import type { BlockBuilder } from './blocks.ts';
import type { Clause } from './clause.ts';
import { messages } from './messages.ts';

export function buildDeclarations(builder: BlockBuilder, dialect: Dialect): Declaration[] {
  const declarations: Declaration[] = [];
  for (let clause = builder.take(); clause; clause = builder.take()) {
    for (const declaration of declarationsAt(clause, builder, dialect)) declarations.push(declaration);
  }
  return declarations;
}

function declarationsAt(clause: Clause, builder: BlockBuilder, dialect: Dialect): Declaration[] {
  switch (clause.kind) {
    case 'prototype':
      return [clause.routine];
    case 'routine': {
      const routine = withBody(clause.routine, clause, builder);
      // ASL0 may leave the semicolon off a prototype.
      return [dialect === 'asl0' && routine.body?.length === 0 ? clause.routine : routine];
    }
    case 'accessor': {
      builder.take('begin');
      const halves: Declaration[] = [];
      for (let half = builder.take('getter', 'setter'); half; half = builder.take('getter', 'setter')) {
        const { qualifier } = half;
        halves.push(withBody({ ...clause[half.kind], ...(qualifier && { qualifier }) }, half, builder));
      }
      const span = builder.close(clause);
      return halves.map((half) => ({ ...half, ...span }));
    }
    case 'supertype':
      return [{ ...clause, kind: 'type' }];
    default:
      return builder.statements(clause).flatMap((statement) => globalOf(statement, clause, builder));
  }
}

function withBody(routine: RoutineDeclaration, header: Clause, builder: BlockBuilder): RoutineDeclaration {
  builder.take('begin');
  const body = builder.block(header, 'end');
  return { ...routine, body, ...builder.close(header) };
}

function globalOf(statement: Statement, clause: Clause, builder: BlockBuilder): Declaration[] {
  if (statement.kind === 'type') return [statement];
  if (statement.kind === 'declare' && statement.binding.kind === 'name') {
    const { binding, ...rest } = statement;
    return [{ ...rest, kind: 'global', name: binding.name }];
  }
  if (statement.kind !== 'damaged' && statement.kind !== 'pass')
    builder.fault(clause, messages.notDeclaration);
  return [];
}
