import { Stop } from '../../../host.ts';
import type { Block, Statement } from '../../../resolve/tree.ts';
import { callOf } from './calls.ts';
import { matchOf, required } from './checks.ts';
import { expressionOf } from './expressions.ts';
import { statementAssignment } from './targets.ts';
import { inOrder, type Writer } from './writer.ts';

type Node<Kind> = Extract<Statement, { kind: Kind }>;

/** Gives the statement that leaves the function, with the value of a `return` if it has one. */
export type Leave = (value: string | undefined) => string;

export function writeBlock(writer: Writer, block: Block, leave: Leave): void {
  for (const statement of block) writer.inStatement(() => writeStatement(writer, statement, leave));
}

/** Writes a block that first pays for all of its own code. */
export function writeCharged(writer: Writer, write: () => void): void {
  const { lines, size } = writer;
  const position = lines.push('') - 1;
  write();
  lines[position] = `${writer.apply('spend', writer.size - size + 2)};`;
  writer.size = size;
}

function writeStatement(writer: Writer, node: Statement, leave: Leave): unknown {
  const { lines } = writer;
  writer.size++;
  if (writer.showsStatements) lines.push(`run.onStatement?.(${writer.constant(node)});`);
  switch (node.kind) {
    case 'assign':
      return lines.push(`${statementAssignment(writer, node.target, expressionOf(writer, node.value))};`);
    case 'call':
      return lines.push(`${callOf(writer, node.call, node.place)};`);
    case 'if':
      lines.push(`if (${expressionOf(writer, node.condition)}) { ${writer.observe(node, 0)};`);
      writeBlock(writer, node.whenTrue, leave);
      lines.push(`} else { ${writer.observe(node, 1)};`);
      writeBlock(writer, node.whenFalse, leave);
      return lines.push('}');
    case 'case':
      return writeCase(writer, node, leave);
    case 'for':
    case 'while':
    case 'repeat':
      return writeLoop(writer, node, leave);
    case 'return':
      return lines.push(leave(node.value && expressionOf(writer, node.value)));
    case 'assert':
      return lines.push(`${required(writer, expressionOf(writer, node.condition))};`);
    case 'try':
      // A `throw` bails out, so nothing is ever caught.
      return writeBlock(writer, node.body, leave);
    case 'stop': {
      const stop = writer.constant(() => new Stop(node.reason, node.detail));
      return lines.push(`throw ${inOrder(...writer.enter(node.place), `${stop}()`)};`);
    }
    case 'throw':
    case 'print':
    case 'unreachable':
    case 'invalid':
      return lines.push(`${writer.bailOut()};`);
  }
}

function writeCase(writer: Writer, node: Node<'case'>, leave: Leave): void {
  const { lines } = writer;
  const value = writer.temporary();
  lines.push(`${value} = ${expressionOf(writer, node.value)};`);
  for (const [arm, { pattern, guard, body }] of node.arms.entries()) {
    const tests = [matchOf(writer, value, pattern), ...(guard ? [expressionOf(writer, guard)] : [])];
    lines.push(`if (${tests.join(' && ')}) { ${writer.observe(node, arm)};`);
    writeBlock(writer, body, leave);
    lines.push('} else');
  }
  lines.push(`{ ${node.otherwise ? writer.observe(node, node.arms.length) : writer.bailOut()};`);
  writeBlock(writer, node.otherwise ?? [], leave);
  lines.push('}');
}

function writeLoop(writer: Writer, node: Node<'for' | 'while' | 'repeat'>, leave: Leave): void {
  const { lines } = writer;
  const saved = (value: string) => {
    const name = writer.temporary();
    lines.push(`${name} = ${value};`);
    return name;
  };
  const bounds = node.kind === 'for' ? [node.from, node.to] : [];
  const [counter, last] = bounds.map((bound) => saved(expressionOf(writer, bound)));
  const left = node.limit && saved(expressionOf(writer, node.limit));
  if (node.kind === 'for') {
    const areNumbers = `typeof ${counter} === 'number' && typeof ${last} === 'number'`;
    const steps = node.down ? `${counter} >= ${last}; ${counter}--` : `${counter} <= ${last}; ${counter}++`;
    lines.push(
      `for (${required(writer, areNumbers)}; ${steps}) { ${writer.variable(node.local)} = ${counter};`,
    );
  } else {
    lines.push('for (;;) {');
  }
  writeCharged(writer, () => {
    if (node.kind === 'while') lines.push(`if (!${expressionOf(writer, node.condition)}) break;`);
    if (left) lines.push(`${required(writer, `${left}-- > 0`)};`);
    writeBlock(writer, node.body, leave);
    if (node.kind === 'repeat') lines.push(`if (${expressionOf(writer, node.condition)}) break;`);
  });
  lines.push('}');
}
