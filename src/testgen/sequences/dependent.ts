// Random instructions that depend on one another. A translator optimises across them, which one word never shows.
import { isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Page, PageEntry } from '../../pages/page.ts';
import { kindOf } from '../../runtime/registers.ts';
import { isRegisterField, withRegisters } from '../fields.ts';
import { memoryAccesses, registersAccessed } from '../probe.ts';
import { Random } from '../random.ts';
import { activeState, bothModes } from '../usage.ts';
import { firstOf, type Sequence, type SequenceMaker, type SequenceSource } from './source.ts';

/** An instruction with the registers, and perhaps `memory`, that it reads and writes. */
interface Member {
  readonly instruction: Instruction;
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
}

/**
 * Undefined unless the instruction completes with one right result. An open result would flow on through the
 * others, where no comparison could follow it.
 */
function memberOf({ probe }: SequenceSource, instruction: Instruction | undefined, svcr: number) {
  if (!instruction || isPrefix(instruction.page)) return undefined;
  const trace = probe.run(instruction, activeState(128, svcr), { anyAddress: 'all' });
  const reads = registersAccessed(trace, false);
  const writes = registersAccessed(trace, true);
  if (trace.ending !== 'ok' || trace.isOpen || [...writes].some((name) => kindOf(name) === 'control'))
    return undefined;
  for (const access of memoryAccesses(trace)) (access.writes ? writes : reads).add('memory');
  return { instruction, reads, writes } satisfies Member;
}

function touches(writer: Member, other: Member): boolean {
  return [...writer.writes].some(
    (name) => name !== 'fpsr' && (other.reads.has(name) || other.writes.has(name)),
  );
}

/** Only the last may use the PC: an address made from it would point at the peer's own code. */
function keepsPcLast(members: readonly Member[]): boolean {
  return members.slice(0, -1).every(({ reads, writes }) => !reads.has('pc') && !writes.has('pc'));
}

function sequenceAround(
  source: SequenceSource,
  partners: readonly Page[],
  instruction: Instruction,
  random: Random,
): Sequence | undefined {
  const plain = memberOf(source, instruction, 0);
  const svcr = plain ? 0 : bothModes;
  const first = plain ?? memberOf(source, instruction, svcr);
  if (!first) return undefined;
  const own = Object.entries(instruction.fields).flatMap(([name, value]) =>
    isRegisterField(name) ? value : [],
  );
  const numbers = [...own, random.below(31)];
  let members: readonly Member[] = [first];
  for (let wanted = random.pick([1, 1, 2, 3]); wanted > 0; wanted--) {
    const longer = firstOf(6, () => {
      const drawn = source.draw(random, partners);
      const next = memberOf(
        source,
        source.owned(drawn && withRegisters(drawn, () => random.pick(numbers))),
        svcr,
      );
      if (!next || !members.some((member) => touches(member, next) || touches(next, member)))
        return undefined;
      const joined = members.toSpliced(random.below(members.length + 1), 0, next);
      return keepsPcLast(joined) ? joined : undefined;
    });
    members = longer ?? members;
  }
  return members.length > 1 ? members.map((member) => member.instruction) : undefined;
}

/** A page has few partners in one block of cases. */
const partnerCount = 12;
/** So many pages in a row pick theirs from the same few candidates, whose code then stays warm. */
const pagesInCohort = 64;
const candidateCount = 36;

/** Where the other instructions of a sequence come from. */
export interface Pool {
  readonly entries: readonly PageEntry[];
  /** The same for all the pages in one block of a campaign. */
  readonly seed: string;
}

/** The partners are mostly from the page's own group. */
function partnersOf(page: Page, { entries, seed }: Pool, choosing: Random): Page[] {
  if (entries.length === 0) return [page];
  const cohort = Math.floor(entries.findIndex(({ id }) => id === page.id) / pagesInCohort);
  const candidatesAmong = (group: readonly PageEntry[], name: string) => {
    const random = new Random('partners', seed, cohort, name);
    return group.length <= candidateCount
      ? group
      : Array.from({ length: candidateCount }, () => random.pick(group));
  };
  const near = candidatesAmong(
    entries.filter(({ group }) => group === page.group),
    page.group,
  );
  const any = candidatesAmong(entries, 'any');
  const pickPartner = () => choosing.pick(near.length > 0 && choosing.chance(0.7) ? near : any).read();
  return [page, ...Array.from({ length: partnerCount }, pickPartner)];
}

export function dependentMaker(
  source: SequenceSource,
  page: Page,
  pool: Pool,
  choosing: Random,
): SequenceMaker {
  let partners: Page[] | undefined;
  return {
    share: 1 / 16,
    states: 2,
    around(instruction, random) {
      partners ??= partnersOf(page, pool, choosing);
      return sequenceAround(source, partners, instruction, random);
    },
  };
}
