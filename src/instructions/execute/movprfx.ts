// What may follow a MOVPRFX, by the notes on the following instruction's page.

import type { EncodingClass, Page } from '../../pages/page.ts';
import { plainText } from '../assembly/print.ts';
import { classOf, type Instruction } from '../instruction.ts';

type Permission = 'none' | 'unpredicated' | 'any';

const permissions = new WeakMap<EncodingClass, Permission>();

export function isPrefix({ title }: Pick<Page, 'title'>): boolean {
  return title.startsWith('MOVPRFX');
}

/** Names the rule that the pair breaks, if it breaks one. */
export function brokenPrefixRule(prefix: Instruction, next: Instruction): string | undefined {
  const { title } = next.page;
  const permission = permissionOf(next);
  if (permission === 'none') return `${title} takes no prefix, so it may not follow a MOVPRFX`;
  const [wanted, destination] = [vectorsOf(prefix).destination, vectorsOf(next).destination];
  if (wanted !== destination) {
    return `MOVPRFX and ${title} must have the same destination register, but they have z${wanted} and z${destination}`;
  }
  if (vectorsOf(next).sources.includes(wanted ?? -1)) {
    return `${title} may not reuse z${wanted}, the destination of its MOVPRFX, as another source operand`;
  }
  return prefix.fields.Pg === undefined ? undefined : brokenPredicateRule(prefix, next, permission);
}

function brokenPredicateRule(
  prefix: Instruction,
  next: Instruction,
  permission: Permission,
): string | undefined {
  const { title } = next.page;
  const [wanted, governing] = [prefix.fields.Pg, next.fields.Pg];
  if (permission === 'unpredicated' || governing === undefined) {
    return `a MOVPRFX before ${title} must be unpredicated, but it has the predicate p${wanted}`;
  }
  if (wanted !== governing) {
    return `MOVPRFX and ${title} must have the same governing predicate, but they have p${wanted} and p${governing}`;
  }
  const [first, second] = [elementSize(prefix), elementSize(next)];
  if (first === second || !first || !second) return undefined;
  return `MOVPRFX and ${title} must have the same element size, but they have .${first} and .${second}`;
}

/** Register numbers. A SIMD&FP source counts, since it is the low part of a vector register. */
function vectorsOf({ fields }: Instruction): { destination?: number; sources: number[] } {
  const vectors = Object.entries(fields).filter(([name]) => /^[ZV][a-z]+$/.test(name));
  const destination = vectors.find(([name]) => name.startsWith('Zd'));
  const sources = vectors.filter((entry) => entry !== destination).map(([, number]) => number);
  return { destination: destination?.[1], sources };
}

/** The larger of the destination's and the first source's; a later, fixed "wide" operand does not count. */
function elementSize(instruction: Instruction): string | undefined {
  const sizes = plainText(instruction)
    ?.match(/(?<=\bz\d+\.)[bhsdq]/g)
    ?.slice(0, 2);
  return sizes ? [...'qdshb'].find((size) => sizes.includes(size)) : 'bhsd'[instruction.fields.size ?? -1];
}

function permissionOf(instruction: Instruction): Permission {
  const encodingClass = classOf(instruction);
  const permission = permissions.get(encodingClass) ?? readPermission(instruction.page, encodingClass);
  permissions.set(encodingClass, permission);
  return permission;
}

function readPermission(page: Page, { name, encodings }: EncodingClass): Permission {
  const rules = [...page.description, ...page.notes].filter((text) => text.includes('MOVPRFX')).join(' ');
  if (isPrefix(page) || rules === '' || /\b(?:no MOVPRFX|MOVPRFX (?:may|must|can) ?not)\b/i.test(rules))
    return 'none';
  const variant = /\bThe (\w+) (?:variant|encoding) of this instruction/.exec(rules)?.[1]?.toLowerCase();
  const names = [name, ...encodings.map(({ label }) => label)].join().toLowerCase();
  const isMerging = variant === 'merging' && encodings.some(({ syntax }) => syntax?.includes('/M'));
  if (variant !== undefined && !names.includes(variant) && !isMerging) return 'none';
  return /(?<!not be )\bpredicated\b|same governing predicate/.test(rules) ? 'any' : 'unpredicated';
}
