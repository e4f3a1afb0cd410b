// An instruction just after or before one that enters or leaves streaming mode, or turns ZA on or off.
import { type Instruction, instructionAt } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { containsWord, fixedBitCount } from '../../pages/words.ts';
import { registersAccessed } from '../probe.ts';
import type { Random } from '../random.ts';
import { activeState, bothModes } from '../usage.ts';
import { operationOf, type Sequence, type SequenceMaker, type SequenceSource } from './source.ts';

const setsMode = /SetPSTATE_(SM|ZA|SVCR)/;
/** A class with more free bits than this is not searched. */
const mostFreeBits = 12;

function everyInstruction(page: Page): Instruction[] {
  return page.classes.flatMap(({ diagram }, classIndex) => {
    if (!diagram || 32 - fixedBitCount(diagram) > mostFreeBits) return [];
    let words = [diagram.value];
    for (let bit = 1; bit !== 0; bit <<= 1) {
      if (!(diagram.mask & bit)) words = words.flatMap((word) => [word, (word | bit) >>> 0]);
    }
    return words
      .filter((word) => containsWord(diagram, word))
      .map((word) => instructionAt(page, classIndex, word));
  });
}

const knownSwitches = new WeakMap<SequenceSource, Instruction[]>();

/** The few words that change the mode, found by running all the words of the pages that might. */
function switchesOf(source: SequenceSource): Instruction[] {
  const changesMode = (instruction: Instruction) =>
    [0, bothModes].some((svcr) => {
      const trace = source.probe.run(instruction, activeState(128, svcr));
      return trace.ending === 'ok' && registersAccessed(trace, true).has('svcr');
    });
  const switches =
    knownSwitches.get(source) ??
    source
      .pagesWith('base', setsMode)
      .flatMap(everyInstruction)
      .filter((instruction) => changesMode(instruction) && source.owned(instruction));
  knownSwitches.set(source, switches);
  return switches;
}

function withSwitches(source: SequenceSource, random: Random, middle?: Instruction): Sequence | undefined {
  const switches = switchesOf(source);
  if (!middle || switches.length === 0) return undefined;
  const before = random.pick(switches);
  const after = random.pick(switches);
  return random.pick([
    [before, middle],
    [before, middle],
    [middle, after],
    [before, middle, after],
  ]);
}

export function modeMaker(source: SequenceSource, page: Page): SequenceMaker | undefined {
  if (page.group === 'sme') {
    return {
      share: 1 / 32,
      states: 2,
      triesUndefined: true,
      around: (middle, random) => withSwitches(source, random, middle),
    };
  }
  if (!setsMode.test(operationOf(page))) return undefined;
  const entries = [...source.entriesOf('sme'), ...source.entriesOf('sve')];
  if (entries.length === 0) return undefined;
  return {
    share: 1 / 2,
    states: 2,
    triesUndefined: true,
    around: (_, random) =>
      withSwitches(source, random, source.owned(source.draw(random, [random.pick(entries).read()]))),
  };
}
