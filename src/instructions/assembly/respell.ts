// Applies the assemblers' conventions, to give other spellings of a statement.
import { arrangements, rewrites } from './conventions.ts';

/** One rewrite may open the way to another, as in `cmp x0, #0xffffffffffffffff`. */
export function respellings(text: string): string[] {
  const once = rewritesOf(text);
  return [...new Set([...once, ...once.flatMap(rewritesOf), ...appleSpellings(text)])];
}

function rewritesOf(text: string): string[] {
  return rewrites
    .map(([pattern, replacement]) => text.replace(pattern, replacement))
    .filter((other) => other !== text);
}

const bareVector = /\bv\d+\b(?!\.)/g;

/** No instruction has more vector operands outside a list. */
const maxVectors = 4;

/**
 * The mnemonic's arrangement is that of the first vector. The others mostly share it, and otherwise only one
 * choice fits a page, so all are offered: `ushll.8h v0, v1, #0` has `v1.8b`.
 */
function appleSpellings(text: string): string[] {
  const [, mnemonic, own = '', operands = ''] = /^(\w+)\.(\d*[bhsdq]) (.*)$/.exec(text) ?? [];
  if (mnemonic === undefined) return [];
  const element = own.replace(/\d+/, '');
  const same = operands.replace(bareVector, (name, at: number) =>
    operands[at + name.length] === '[' ? `${name}.${element}` : `${name}.${own}`,
  );
  const count = operands.match(bareVector)?.length ?? 0;
  const mixed =
    count > 1 && count <= maxVectors && !operands.includes('{') ? mixedOperands(operands, own) : [];
  const table = operands.replace(/\{.*\}/, (list) => list.replace(bareVector, '$&.16b'));
  return [same, table.replace(bareVector, `$&.${own}`), ...mixed].map((other) => `${mnemonic} ${other}`);
}

/** Sources have one arrangement between them, but for an element or a first source as wide as the result. */
function mixedOperands(operands: string, own: string): string[] {
  const [head = '', ...tails] = operands.split(/(?<=\bv\d+\b(?!\.))/);
  const spell = (second: string, last: string) =>
    `${head}.${own}${tails
      .map((tail, index) => (/\bv\d+$/.test(tail) ? `${tail}.${index === 0 ? second : last}` : tail))
      .join('')}`;
  const lastChoices = (second: string) =>
    operands.includes('[') ? arrangements : [second, ...(second === own ? arrangements : [])];
  return [own, ...arrangements].flatMap((second) => lastChoices(second).map((last) => spell(second, last)));
}
