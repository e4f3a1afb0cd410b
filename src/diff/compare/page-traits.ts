// What pages have in common, as far as it suggests that an emulator runs them through the same code.

import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { featureNamesIn } from '../../pages/page.ts';

const call = /\b(?:AArch64[._])?([A-Z]\w*)(?:\{[^}]*\})?[([]/g;

/** Calls that only check, fetch, store or convert. So many pages make them that they point at no cause. */
const plumbing = new RegExp(
  `^(${[
    '[A-Z]{1,2}[a-z]?\\d*|Vpart|ZA\\w+|Elem\\w*|Mem|MemSingle|PSTATE|FP[CMS]R|FPRoundingMode',
    '(Check|Create|Current|Have|Is|Active|AnyActive|Address|Constrain|Hint_|Mismatched|Handle)\\w*',
    'PredicateElement|CounterToPredicate|BigEndian|EL2Enabled|Undefined|EndOfDecode|Abort|AlignmentFault',
    '[US]?Int|Zeros|Ones|Replicate|NOT|Min|Max|Abs|(Zero|Sign)?Extend|LS[LR]|ASR|RO[LR]|(FP|BF)(Neg|Zero)',
  ].join('|')})$`,
);

const linesOf = ({ operation }: Page) => (operation?.text ?? '').replace(/\/\/.*/g, '').split('\n');

/** One name for helpers that differ only in their key, as AddPACIA and AddPACDB do, or in which extreme they take. */
const kinOf = (helper: string) => helper.replace(/[ID][AB]2?$/, '').replace(/M(ax|in)(Num)?$/, 'Max/Min');

/** The helpers that the operation calls, in order of name: those that give its flags, or those that give its result. */
export function helpersOf(page: Page, forFlags: boolean): string[] {
  const lines = linesOf(page).filter((line) => !forFlags || /PSTATE|nzcv|flags/.test(line));
  const names = [...lines.join('\n').matchAll(call)].flatMap(([, name]) => name ?? []);
  const helpers = names.filter((name) => !plumbing.test(name) && (forFlags || !name.endsWith('Test')));
  return [...new Set(helpers.map(kinOf))].sort();
}

/** The same for pages whose operations differ in nothing but their numbers, as the sizes of one load do. */
export function familyOf(page: Page): string {
  return linesOf(page)
    .join('')
    .replace(/\s+|\b\d+\b/g, '');
}

/** The features that an instruction's decode tests, as its text spells them. */
export function featuresNamedBy(instruction: Instruction): string[] {
  const text = `${classOf(instruction).decode?.text} ${instruction.page.sharedDecode?.text}`;
  return featureNamesIn(text);
}
