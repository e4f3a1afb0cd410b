import { InputError } from '../asl/diagnostic.ts';

/** Each option that is given must be a count. */
export function checkCounts(options: Readonly<Record<string, number | undefined>>): void {
  for (const [name, count] of Object.entries(options)) {
    if (count === undefined || (Number.isSafeInteger(count) && count > 0)) continue;
    throw new InputError(`${name} must be a whole number above 0, not ${count}`);
  }
}
