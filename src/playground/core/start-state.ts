// Makes the machine that a run starts on, and finds out which operands hold floating-point numbers.
import { impliedFormat } from '../../exec/display/views.ts';
import type { NumberFormat } from '../../exec/execution/witness.ts';
import { runSnippet } from '../../exec/run.ts';
import { Processor } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { kindOf, registerViews, streamingMode, zaEnabled } from '../../runtime/registers.ts';
import { fractionBits } from '../../runtime/state/float-text.ts';
import { lanesOf } from '../../runtime/state/lanes.ts';
import type { Setup } from '../protocol.ts';
import { fastProcessor } from './fast-processor.ts';
import { MachineView } from './machine-view.ts';
import type { Operand } from './operands.ts';
import { sampleValue } from './samples.ts';
import type { Subject, SubjectLine } from './subject.ts';

/** Enough to go a few times round any loop. */
const probeSteps = 500;

/** A function finds these as its caller left them: a sample would be an address that leads nowhere. */
const callersRegisters = ['sp', 'lr'].map((spelling) => registerViews.get(spelling)?.register.name);

export function prepare(spec: Spec, { snippet, lines }: Subject, setup: Setup, mayRunLong = false) {
  const { vl, features, registers, others } = setup;
  const options = { vl, engine: 'interpret', features: [features] } as const;
  const processor = mayRunLong ? fastProcessor(spec, options) : new Processor(spec, options);
  const machine = new MachineView(processor.machine);
  // In the machine's own order, where the mode comes before the registers whose width it decides.
  for (const name of machine.names) {
    const edited = registers[name];
    const operand = sourceOperand(name, lines);
    const takesSample = others === 'samples' && (snippet.isLone || !callersRegisters.includes(name));
    if (edited !== undefined) machine.write(name, BigInt(edited));
    else if (operand && name === 'svcr') machine.write(name, BigInt(streamingMode | zaEnabled));
    else if (operand && takesSample) machine.write(name, sampleValue(operand, machine.widthOf(name)));
  }
  return { processor, machine };
}

/** How the register is first read: an instruction names its sources last. Any use as a base comes first. */
export function sourceOperand(name: string, lines: readonly SubjectLine[]): Operand | undefined {
  const uses = lines.flatMap(({ operands }) => operands.filter((operand) => operand.name === name).reverse());
  return uses.find(({ addressPart }) => addressPart === 0) ?? uses[0];
}

/**
 * Runs the snippet once with floats in every vector operand. A source holds floats if a floating-point
 * routine was given one of them, and a destination has the format of the routine that made its value.
 */
export function withFormats(spec: Spec, subject: Subject, setup: Setup): Subject {
  const hopeful = mapOperands(subject, (operand, { decoded }) => {
    const isBfloat = operand.laneWidth === 16 && /\bBF[A-Z]\w*[({]/.test(decoded?.page.operation?.text ?? '');
    return canBeFloat(operand) ? (isBfloat ? 'bfloat' : 'float') : undefined;
  });
  if (!hopeful.lines.some(({ operands }) => operands.some(({ format }) => format))) return subject;
  const { processor, machine } = prepare(spec, hopeful, { ...setup, registers: {}, others: 'samples' });
  const { isFunction, snippet } = subject;
  const { witness } = runSnippet(processor, snippet, {
    maxSteps: snippet.isLone ? undefined : probeSteps,
    isFunction,
  });
  return mapOperands(hopeful, (operand, line, index) => {
    const { name, bits = machine.widthOf(name), laneWidth, format } = operand;
    if (!format || impliedFormat(line.decoded?.page, line.assembly)) return format;
    const seen = witness.seen.get(index);
    const isDestination =
      seen?.registers.has(name) && line.operands.find((each) => each.name === name) === operand;
    if (isDestination && seen?.format) return seen.format;
    const lanes = lanesOf(BigInt(machine.read(name)), bits, laneWidth);
    return lanes.some((lane) => lane !== 0n && witness.floatOperands.has(lane)) ? format : undefined;
  });
}

function canBeFloat({ name, laneWidth, addressPart }: Operand): boolean {
  const kind = kindOf(name);
  return (kind === 'vector' || kind === 'matrix') && laneWidth in fractionBits && addressPart === undefined;
}

function mapOperands(
  subject: Subject,
  formatOf: (operand: Operand, line: SubjectLine, index: number) => NumberFormat | undefined,
): Subject {
  const lines = subject.lines.map((line, index) => ({
    ...line,
    operands: line.operands.map((operand) => ({ ...operand, format: formatOf(operand, line, index) })),
  }));
  return { ...subject, lines };
}
