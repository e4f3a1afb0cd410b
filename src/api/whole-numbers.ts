import { InputError } from '../asl/diagnostic.ts';

/** Checks an option that a program has passed, as the command line checks a flag. It may be absent. */
export function checkWhole(
  name: string,
  value: number | undefined,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}
