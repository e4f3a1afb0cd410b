// The kinds of sequence that a page takes part in, all derived from the loaded pages.
import type { Page } from '../pages/page.ts';
import type { Random } from './random.ts';
import { dependentMaker, type Pool } from './sequences/dependent.ts';
import { modeMaker } from './sequences/modes.ts';
import { openerMaker } from './sequences/openers.ts';
import { prefixMaker } from './sequences/prefixes.ts';
import type { SequenceMaker, SequenceSource } from './sequences/source.ts';
import { stageMaker } from './sequences/stages.ts';

/** Random sequences take their other instructions from `pool`. The rest take them from any loaded page. */
export function sequenceMakers(
  source: SequenceSource,
  page: Page,
  pool: Pool,
  random: Random,
): SequenceMaker[] {
  const derived =
    stageMaker(page) ?? openerMaker(source, page) ?? modeMaker(source, page) ?? prefixMaker(source, page);
  return [...(derived ? [derived] : []), dependentMaker(source, page, pool, random)];
}
