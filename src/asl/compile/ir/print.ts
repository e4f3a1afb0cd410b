// The IR as text, for `show --ir`. Each node is printed before the first statement that needs it.
import { type Place, positionAt } from '../../source.ts';
import type { Node, Piece, Space, Term } from './node.ts';
import { ones } from './numbers.ts';
import {
  allStatements,
  type Exit,
  type Move,
  operandsOfStatement,
  type Procedure,
  type Statement,
  type Statements,
  type Subroutine,
} from './statements.ts';

/** The procedure, and then every subroutine that it calls. */
export function printProcedure(procedure: Procedure): string {
  const procedures = new Set<Procedure | Subroutine>([procedure]);
  for (const { body } of procedures) {
    for (const statement of allStatements(body))
      if (statement.kind === 'call') procedures.add(statement.callee);
  }
  return [...procedures].map((each) => new Printer().print(each)).join('\n\n');
}

function numberText(value: bigint): string {
  if (value < 0n) return `-${numberText(-value)}`;
  return value < 4096n ? `${value}` : `0x${value.toString(16)}`;
}

function typeText({ range, size }: Node): string {
  if (!range) return 'integer';
  if (range.min === 0n && range.max === ones(size)) return size === 1 ? 'boolean' : `bits(${size})`;
  if (size < 24) return `integer{${range.min}..${range.max}}`;
  return range.min < 0n ? `signed(${size + 1})` : `bits(${size})`;
}

function placeText(place: Place | undefined): string {
  return place
    ? `  // ${place.source.file.split('/').at(-1)}:${positionAt(place.source, place.start).line}`
    : '';
}

function exitText({ reason, detail, stop, place }: Exit): string {
  return `exit ${stop ? stop.reason : `${reason} (${detail})`}${placeText(place)}`;
}

class Printer {
  private readonly lines: string[] = [];
  private readonly names = new Map<Node | Space | number, string>();
  /** The nodes printed so far on the way to the current statement. */
  private printed = new Set<Node>();
  private indent = '';

  print(procedure: Procedure | Subroutine): string {
    const title = 'name' in procedure ? `${procedure.name} for ${procedure.routine?.name}` : 'instruction';
    this.lines.push(`${title} (${this.declared(procedure.parameters)}) {`);
    this.writeAll(procedure.body);
    return [...this.lines, '}'].join('\n');
  }

  private write(line: string): void {
    this.lines.push(this.indent + line);
  }

  /** Things are numbered as they first appear, so that the text does not depend on what was pruned. */
  private nameOf(thing: Node | Space | number, prefix: string): string {
    const name =
      this.names.get(thing) ??
      `${prefix}${[...this.names.values()].filter((other) => other.startsWith(prefix)).length + 1}`;
    this.names.set(thing, name);
    return name;
  }

  private text(term: Term): string {
    if (typeof term === 'bigint') return numberText(term);
    return term.form.kind === 'input' ? 'word' : this.nameOf(term, '%');
  }

  private list(terms: readonly Term[]): string {
    return terms.map((term) => this.text(term)).join(', ');
  }

  private declared(variables: readonly Node[]): string {
    return variables.map((variable) => `${this.text(variable)}: ${typeText(variable)}`).join(', ');
  }

  private bytesText(space: Space, version: number, address: Term, length: number): string {
    const name = space.bank?.name ?? this.nameOf(space, 'scratch');
    return `${name}${version === 0 ? '' : this.nameOf(version, '@')}[${this.text(address)} +: ${length}]`;
  }

  private pieceText({ source, from, length, mask, to }: Piece): string {
    const isWhole = from === 0 && mask === source.possible;
    const slice = isWhole
      ? this.text(source)
      : `${this.text(source)}<${length > 1 ? `${from + length - 1}:` : ''}${from}>`;
    const kept = isWhole || mask === ones(length) ? slice : `(${slice} & ${numberText(mask)})`;
    return to === 0 ? kept : `${kept} << ${to}`;
  }

  private definitionOf({ form, operands }: Node): string | undefined {
    if (form.kind === 'operation') return `${form.name} ${this.list(operands)}`;
    if (form.kind === 'load') return this.bytesText(form.space, form.version, operands[0] ?? 0n, form.length);
    if (form.kind !== 'pieces') return undefined;
    const pieces = form.pieces.toSorted((a, b) => b.to - a.to).map((piece) => this.pieceText(piece));
    return [...pieces, ...(form.constant === 0n ? [] : [numberText(form.constant)])].join(' | ');
  }

  private writeNode(term: Term): void {
    if (typeof term === 'bigint' || this.printed.has(term)) return;
    this.printed.add(term);
    for (const operand of term.operands) this.writeNode(operand);
    const definition = this.definitionOf(term);
    if (definition) this.write(`${this.declared([term])} = ${definition}`);
  }

  private writeAll(statements: Statements): void {
    const { indent, printed } = this;
    this.indent += '  ';
    this.printed = new Set(printed);
    for (const statement of statements) {
      for (const operand of operandsOfStatement(statement)) this.writeNode(operand);
      this.writeStatement(statement);
    }
    this.indent = indent;
    this.printed = printed;
  }

  private writeNested(head: string, body: Statements, otherwise: Statements = []): void {
    this.write(`${head} {`);
    this.writeAll(body);
    if (otherwise.length > 0) this.write('} else {');
    this.writeAll(otherwise);
    this.write('}');
  }

  private movesText(moves: readonly Move[]): string {
    return moves
      .map(({ variable, value }) => `${this.declared([variable])} := ${this.text(value)}`)
      .join(', ');
  }

  private callText(results: readonly Node[], callee: string, args: readonly Term[]): string {
    return `${results.length > 0 ? `${this.declared(results)} := ` : ''}${callee}(${this.list(args)})`;
  }

  private writeStatement(statement: Statement): unknown {
    switch (statement.kind) {
      case 'exit':
        return this.write(exitText(statement.exit));
      case 'if':
        return this.writeNested(
          `if ${this.text(statement.condition)}`,
          statement.whenTrue,
          statement.whenFalse,
        );
      case 'block':
        return this.writeNested(`block ${this.nameOf(statement.label, 'L')}`, statement.body);
      case 'loop':
        return this.writeNested(
          `loop ${this.nameOf(statement.label, 'L')} (${this.movesText(statement.initial)})`,
          statement.body,
        );
      case 'break':
        return this.write(`break ${this.nameOf(statement.label, 'L')}`);
      case 'move':
        return this.write(this.movesText(statement.moves));
      case 'store':
        return this.write(
          `${this.bytesText(statement.space, 0, statement.address, statement.length)} := ${this.text(statement.value)}`,
        );
      case 'read':
        return this.write(
          `${this.declared([statement.result])} := memory[${this.text(statement.address)} +: ${statement.length}]`,
        );
      case 'write':
        return this.write(
          `memory[${this.text(statement.address)} +: ${statement.length}] := ${this.text(statement.value)}`,
        );
      case 'call':
        return this.write(this.callText(statement.results, statement.callee.name, statement.args));
      case 'runtimeCall':
        return this.write(this.callText(statement.results, `runtime "${statement.name}"`, statement.args));
      case 'unknown':
        return this.write(
          `${this.declared([statement.result])} := unknown${placeText(statement.origin.place)}`,
        );
      case 'mark':
        return this.write(`mark arm ${statement.arm}${placeText(statement.branch.place)}`);
      case 'return':
        return this.write(`return ${this.list(statement.values)}`);
      case 'commit':
        return this.write(`commit ${statement.instruction}`);
      case 'jump':
        return this.write(`jump ${this.text(statement.target)}`);
      case 'spend':
        return this.write(`spend ${statement.amount}`);
    }
  }
}
