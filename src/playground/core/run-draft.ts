// Runs one instruction and records all that the page shows of it.
import { InputError } from '../../asl/diagnostic.ts';
import { readInstructions } from '../../exec/requests.ts';
import { describeUnspecified, runSequence } from '../../exec/sequence.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { Processor } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import type { Run, Setup } from '../protocol.ts';
import { boxesOf } from './boxes.ts';
import { exampleOf, spellsAlias } from './example.ts';
import { MachineView } from './machine-view.ts';
import { laneWidthIn, registersIn, registersInFields, sampleValue } from './operands.ts';
import { Recorder } from './recorder.ts';

/** What a run needs to know of its instruction. */
interface Subject {
  readonly target: number | Instruction;
  readonly instruction: Instruction | undefined;
  readonly assembly: string;
  /** The registers that it names, or that its pseudocode does. */
  readonly names: readonly string[];
  readonly isFloat: boolean;
}

export function runDraft(spec: Spec, draft: Page, setup: Setup): Run {
  const subject = subjectOf(spec, draft, setup.instruction.trim());
  const { target, instruction, assembly, isFloat } = subject;
  const { processor, machine } = prepare(spec, subject, setup);
  const before = new Map(
    machine.names.map((name) => [name, { width: machine.widthOf(name), before: machine.read(name) }]),
  );
  const fields = instruction ? spec.scriptOf(instruction.page, instruction.classIndex).inputs : [];
  const recorder = new Recorder(machine, draft.file, fields);
  processor.observer = recorder.observe;
  const { status, message, diagnostic } = processor.execute(target);
  const { steps, isCut } = recorder;
  const { variables, registers } = recorder.finish();
  const { pc, ...withoutPc } = registers;
  const ending = {
    variables,
    registers: processor.branched || 'pc' in setup.registers ? registers : withoutPc,
  };
  const written = [...steps, ending].flatMap((step) => Object.keys(step.registers));
  const word = typeof target === 'number' ? target : target.word;
  const page = instruction?.page;
  return {
    assembly,
    word,
    page: page && { id: page.id, title: page.title, group: page.group, isDraft: page === draft },
    usesDraft: page === draft || (draft.aliasOf !== undefined && spellsAlias(draft, assembly)),
    boxes: boxesOf(instruction, word),
    status,
    message:
      status === 'ok' ? openResults(spec, subject, setup) : message?.replaceAll(`${draft.file}:`, 'line '),
    diagnostic: diagnostic?.file === draft.file ? diagnostic : undefined,
    registers: [...new Set([...subject.names, ...Object.keys(setup.registers), ...written])].flatMap(
      (name) => {
        const start = before.get(name);
        return start ? { name, laneWidth: laneWidthIn(assembly, name), ...start } : [];
      },
    ),
    governor: governorOf(subject),
    isFloat,
    steps,
    ending,
    isCut,
  };
}

/** State that pseudocode uses without the assembly text naming it. */
const impliedState = {
  nzcv: /\bPSTATE\.[<[]?[NZCV]\b|\bConditionHolds\b/,
  ffr: /FFR\b/,
  memory: /\bMem(?:NF|Atomic\w*)?[[{(]/,
};

function subjectOf(spec: Spec, draft: Page, text: string): Subject {
  const assembler = new Assembler(spec);
  const [target] = text === '' ? [exampleOf(spec, assembler, draft)] : readInstructions(spec, [text]);
  if (target === undefined)
    throw new InputError('the page gives no instruction to try: type one, or mend the page');
  const instruction = typeof target === 'number' ? spec.decode(target) : target;
  const assembly = assembler.disassemble(target);
  const operation = instruction?.page.operation?.text ?? '';
  const implied = Object.entries(impliedState).flatMap(([name, mention]) =>
    mention.test(operation) ? name : [],
  );
  const needsStreaming = /\bCheck(?:Streaming|SME)/.test(operation);
  const operands = assembly.startsWith('.inst')
    ? registersInFields(instruction?.fields ?? {})
    : registersIn(assembly);
  const names = [...operands, ...implied, ...(needsStreaming ? ['svcr'] : [])];
  return { target, instruction, assembly, names, isFloat: /\bFPCR\b/.test(operation) };
}

function prepare(
  spec: Spec,
  { names, assembly, isFloat }: Subject,
  { vl, features, registers, others }: Setup,
) {
  const processor = new Processor(spec, {
    vl,
    engine: 'interpret',
    features: [features],
  });
  const machine = new MachineView(processor.machine);
  // In the machine's own order, where the mode comes before the registers whose width it decides.
  for (const name of machine.names) {
    const edited = registers[name];
    if (edited !== undefined) machine.write(name, BigInt(edited));
    else if (name === 'svcr' && names.includes(name)) machine.write(name, 3n);
    else if (others === 'samples' && names.includes(name)) {
      machine.write(name, sampleValue(name, machine.widthOf(name), assembly, isFloat));
    }
  }
  return { processor, machine };
}

function openResults(spec: Spec, subject: Subject, setup: Setup): string | undefined {
  const { unspecified } = runSequence(prepare(spec, subject, setup).processor, [subject.target]).result;
  return unspecified && describeUnspecified(unspecified);
}

/** Where operands differ in size, the predicate counts in the widest. */
function governorOf({ instruction, assembly, names }: Subject): Run['governor'] {
  const number = instruction?.fields.Pg;
  if (number === undefined || !names.includes(`p${number}`)) return undefined;
  const vectors = names.filter((name) => /^z\d/.test(name));
  const laneWidth = Math.max(
    ...(vectors.length > 0 ? vectors : names).map((name) => laneWidthIn(assembly, name)),
  );
  return { name: `p${number}`, laneWidth };
}
