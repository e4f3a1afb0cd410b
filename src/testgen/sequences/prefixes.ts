// MOVPRFX and its successor, paired by the rules on the successor's page.
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { withRegisters } from '../fields.ts';
import { firstOf, type Sequence, type SequenceMaker, type SequenceSource } from './source.ts';

const mentionsPrefix = ({ description, notes }: Page) =>
  [...description, ...notes].some((text) => text.includes('MOVPRFX'));

/** Gives the prefix the destination and the governing predicate of its successor. */
function paired(source: SequenceSource, prefix?: Instruction, successor?: Instruction): Sequence | undefined {
  if (!prefix || !successor) return undefined;
  const [, destination] = Object.entries(successor.fields).find(([name]) => name.startsWith('Zd')) ?? [];
  const values: Record<string, number | undefined> = { Zd: destination, Pg: successor.fields.Pg };
  const fitted = source.owned(withRegisters(prefix, (field) => values[field]));
  return fitted && !brokenPrefixRule(fitted, successor) ? [fitted, successor] : undefined;
}

export function prefixMaker(source: SequenceSource, page: Page): SequenceMaker | undefined {
  if (!isPrefix(page) && !mentionsPrefix(page)) return undefined;
  const entries = source.entriesOf('sve');
  if (isPrefix(page)) {
    const successors = entries.map((entry) => entry.read()).filter(mentionsPrefix);
    return {
      share: 1 / 2,
      states: 2,
      around: (prefix, random) =>
        firstOf(32, () => paired(source, prefix, source.owned(source.draw(random, successors)))),
    };
  }
  const prefixes = entries.filter(isPrefix).map((entry) => entry.read());
  return {
    share: 1 / 16,
    states: 4,
    around: (successor, random) => firstOf(8, () => paired(source, source.draw(random, prefixes), successor)),
  };
}
