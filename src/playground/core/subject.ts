// What is to be run: the typed instruction or snippet, or else an example from the editor's page.
import { InputError } from '../../asl/diagnostic.ts';
import { loneSnippet, readSnippet, type Snippet } from '../../exec/snippet.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { memoryWindow, type Setup } from '../protocol.ts';
import { exampleOf } from './example.ts';
import { type Operand, operandsIn, registersInFields, wholeOperand } from './operands.ts';

export interface SubjectLine {
  readonly assembly: string;
  readonly word?: number;
  readonly decoded?: Instruction;
  /** The registers that it names, and then those that its pseudocode does. */
  readonly operands: readonly Operand[];
}

export interface Subject {
  readonly snippet: Snippet;
  /** It is run as a function, which is given a stack. */
  readonly isFunction: boolean;
  /** One for each of the snippet's instructions. */
  readonly lines: readonly SubjectLine[];
}

/** State that pseudocode uses without the assembly text naming it. */
const impliedState = {
  nzcv: /\bPSTATE\.[<[]?[NZCV]\b|\bConditionHolds\b/,
  ffr: /FFR\b/,
  memory: /\bMem(?:NF|Atomic\w*)?[[{(]/,
  svcr: /\bCheck(?:Streaming|SME)/,
};

export function subjectOf(spec: Spec, draft: Page, { instruction, registers }: Setup): Subject {
  const assembler = new Assembler(spec);
  const origin = BigInt(registers.pc ?? 0);
  const text = instruction.trim();
  const example = text === '' ? exampleOf(spec, assembler, draft) : undefined;
  if (text === '' && !example)
    throw new InputError('the page gives no instruction to try: type one, or mend the page');
  const occupied = [{ start: memoryWindow.start, end: memoryWindow.start + BigInt(memoryWindow.bytes) }];
  const snippet = example
    ? loneSnippet(spec, example, origin)
    : readSnippet(assembler, [instruction], { origin, occupied });
  const lines = snippet.instructions.map(({ code, address, decoded }) => {
    const assembly = assembler.disassemble(code, { address });
    const word = typeof code === 'number' ? code : code.word;
    return { assembly, word, decoded, operands: operandsOf(assembly, decoded) };
  });
  return { snippet, lines, isFunction: snippet.hasLabels };
}

function operandsOf(assembly: string, decoded: Instruction | undefined): Operand[] {
  const whole = (name: string) => wholeOperand(name, [assembly]);
  const operation = decoded?.page.operation?.text ?? '';
  const implied = Object.entries(impliedState).flatMap(([name, mention]) =>
    mention.test(operation) ? name : [],
  );
  const named = assembly.startsWith('.inst')
    ? registersInFields(decoded?.fields ?? {}).map(whole)
    : operandsIn(assembly);
  return [...named, ...implied.map(whole)];
}
