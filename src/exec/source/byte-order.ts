// Notices eight bare digits that were most likely copied from a tool that prints bytes in memory order.
import type { Assembler } from '../../instructions/assembly/assembler.ts';
import { classOf, fieldsOf } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import { formatWord } from '../../pages/words.ts';
import { swapBytes } from './read/words.ts';

/** The rarity of a word that is no instruction. */
const impossible = 60;
/** By how much the other order must be less rare, for one word. */
const margin = 8;

export function byteOrderNotes(words: readonly number[], assembler: Assembler): string[] {
  const gains = words.map(
    (word) => rarityOf(word, assembler.spec) - rarityOf(swapBytes(word), assembler.spec),
  );
  const total = gains.reduce((sum, gain) => sum + gain, 0);
  if (total < margin) return [];
  const word = words[gains.findIndex((gain) => gain * words.length >= total)] ?? 0;
  const other = assembler.disassemble(swapBytes(word));
  if (other.startsWith('.inst')) return [];
  const digits = formatWord(word).slice(2);
  return [
    `${digits} was read as the number ${formatWord(word)}; as bytes in memory order, the way Ghidra and radare2 print them, it is "${other}": for that, use --bytes ${digits}${words.length > 1 ? '…' : ''}`,
  ];
}

/**
 * Roughly the bits that it takes to describe the word to someone who knows what programs look like: they
 * mostly use base instructions, the first and last registers, and small numbers.
 */
function rarityOf(word: number, spec: Spec): number {
  const instruction = spec.decode(word);
  if (!instruction || spec.refusal(instruction)?.isReserved) return impossible;
  const costs = fieldsOf(classOf(instruction)).map(({ name, width }) => {
    const value = instruction.fields[name] ?? 0;
    const distance = Math.min(value, 2 ** width - 1 - value);
    if (/^[RZV]/.test(name)) return distance <= 2 ? 1 + distance : 5;
    return width <= 3 ? Math.min(distance, 1) : 2 * Math.log2(1 + distance);
  });
  const groupCost = { base: 0, simd: 4 }[instruction.page.group as string] ?? 6;
  return costs.reduce((sum, cost) => sum + cost, groupCost);
}
