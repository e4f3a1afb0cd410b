// Settings of allocation tags: `tags[0x1000]=5,5,7`, one for each granule.
import { InputError } from '../../asl/diagnostic.ts';
import type { Machine } from '../../runtime/machine.ts';
import { writeTags } from '../../runtime/state/json-tags.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { splitValues } from './values.ts';

export function setTags(machine: Machine, target: string, text: string): void {
  const address = /^tags\[\s*(\w+)\s*\]$/.exec(target)?.[1];
  const { texts, repeats } = splitValues(text);
  if (address === undefined || repeats)
    throw new InputError('write tags as tags[0x1000]=5,5, one for each 16 bytes');
  const tags = texts.map((tag) => Number(parseNumber(tag, 4, false)));
  writeTags(machine, parseNumber(address, 64, false), tags);
}
