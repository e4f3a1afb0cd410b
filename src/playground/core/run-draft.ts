// Runs an instruction or a snippet, and records all that the page shows of it.
import { memoryRows } from '../../exec/display/rows.ts';
import { describeUnspecified } from '../../exec/execution/doubts.ts';
import { runSnippet, type SnippetRun, type Spectator } from '../../exec/run.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { kindOf } from '../../runtime/registers.ts';
import {
  memoryWindow,
  type Registers,
  type Run,
  type Setup,
  type ShownInstruction,
  type Step,
} from '../protocol.ts';
import { boxesOf } from './boxes.ts';
import { spellsAlias } from './example.ts';
import { canCompile } from './fast-processor.ts';
import { Recorder } from './recorder.ts';
import { registerViewsOf } from './register-views.ts';
import { prepare, withFormats } from './start-state.ts';
import { type Subject, type SubjectLine, subjectOf } from './subject.ts';

/** In instructions. JavaScript closures take some seconds over the first number, and the interpreter over the second. */
const mostInstructions = canCompile ? 10_000_000 : 100_000;

const mostStores = 64;

export function runDraft(spec: Spec, draft: Page, setup: Setup): Run {
  const subject = withFormats(spec, subjectOf(spec, draft, setup), setup);
  const { lines } = subject;
  const { run, recorder, ending, supplied } = record(spec, draft, subject, setup);
  const { status, message, unspecified, notes = [] } = run.result;
  const { diagnostic } = run.outcome;
  // The PC moves on after every instruction, which is of interest only after a branch.
  const showsPc = 'pc' in run.result.changed || 'pc' in setup.registers;
  const shown = ({ pc, ...rest }: Registers): Registers => (showsPc && pc ? { ...rest, pc } : rest);
  const steps = recorder.steps.map((step) => ({ ...step, registers: shown(step.registers) }));
  const registers = { ...keptDestinations(subject, run), ...shown(ending.registers) };
  const end: Registers = Object.assign({}, ...steps.map((step) => step.registers), registers);
  return {
    instructions: lines.map((line) => shownInstruction(line, draft)),
    entry: subject.snippet.entry,
    executed: run.walk.steps,
    usesDraft: lines.some(
      ({ decoded, assembly }) => decoded?.page === draft || (draft.aliasOf && spellsAlias(draft, assembly)),
    ),
    status,
    message:
      status === 'ok'
        ? unspecified && describeUnspecified(unspecified)
        : message?.replaceAll(`${draft.file}:`, 'line '),
    notes,
    diagnostic: diagnostic?.file === draft.file ? diagnostic : undefined,
    registers: registerViewsOf(subject, run, Object.keys(setup.registers), recorder.start, end),
    supplied,
    stores: storesOutsideWindow(run),
    governor: lines.length === 1 && lines[0] ? governorOf(lines[0]) : undefined,
    steps,
    ending: { ...ending, registers },
    isCut: recorder.isCut,
  };
}

function record(spec: Spec, draft: Page, { snippet, lines, isFunction }: Subject, setup: Setup) {
  const { processor, machine } = prepare(spec, { snippet, lines, isFunction }, setup, !snippet.isLone);
  let recorder = new Recorder(machine, draft.file);
  const prepared = recorder.start;
  let ending: Pick<Step, 'variables' | 'registers'> = { variables: {}, registers: {} };
  const spectator: Spectator = {
    start() {
      recorder = new Recorder(machine, draft.file);
    },
    step(index) {
      if (recorder.isCut) return undefined;
      const { decoded, operands = [] } = lines[index] ?? {};
      const fields = decoded ? spec.scriptOf(decoded.page, decoded.classIndex).inputs : [];
      recorder.startInstruction(index, fields, operands);
      return recorder.observe;
    },
    end() {
      ending = recorder.finish();
    },
  };
  const maxSteps = snippet.isLone ? undefined : mostInstructions;
  const run = runSnippet(processor, snippet, { spectator, isFunction, maxSteps });
  const supplied = machine.names.filter((name) => recorder.start.get(name) !== prepared.get(name));
  return { run, recorder, ending, supplied };
}

/** The operands that were written with the value that they had. */
function keptDestinations({ lines }: Subject, { written, result }: SnippetRun): Registers {
  const names = lines.flatMap(({ operands }) => operands.map(({ name }) => name));
  const kept = names.filter((name) => typeof written[name] === 'string' && !(name in result.changed));
  return Object.fromEntries(kept.map((name) => [name, `${written[name]}`]));
}

function storesOutsideWindow({ written }: SnippetRun): string[] {
  const isOutside = ([address]: [string, string]) => {
    const offset = BigInt(address) - memoryWindow.start;
    return offset < 0n || offset >= memoryWindow.bytes;
  };
  const rows = memoryRows(Object.fromEntries(Object.entries(written.memory ?? {}).filter(isOutside)));
  const shown = rows.slice(0, mostStores).map(({ label, values }) => `${label} ${values}`);
  return rows.length > mostStores ? [...shown, `and ${rows.length - mostStores} more rows`] : shown;
}

function shownInstruction({ assembly, word, decoded }: SubjectLine, draft: Page): ShownInstruction {
  const page = decoded?.page;
  return {
    assembly,
    word,
    page: page && { id: page.id, title: page.title, group: page.group, isDraft: page === draft },
    boxes: boxesOf(decoded, word),
  };
}

/** Where operands differ in size, the predicate counts in the widest. */
function governorOf({ decoded, operands }: SubjectLine): Run['governor'] {
  const name = `p${decoded?.fields.Pg}`;
  if (!operands.some((operand) => operand.name === name)) return undefined;
  const sized = (kind: string) =>
    operands.filter((operand) => kindOf(operand.name) === kind && !operand.isScalar);
  const lanes = sized('vector').length > 0 ? sized('vector') : sized('predicate');
  return { name, laneWidth: Math.max(...lanes.map(({ laneWidth }) => laneWidth)) };
}
