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

export function checkSeconds(name: string, value: number | undefined): void {
  if (value !== undefined && !(value > 0 && value <= 86_400))
    throw new InputError(`${name} must be a number of seconds up to 86400, not ${value}`);
}

export function checkShard(shard: { readonly index?: number; readonly of?: number } | undefined): void {
  if (!shard) return;
  checkWhole('shard.of', shard.of ?? 0, 1);
  checkWhole('shard.index', shard.index ?? 0, 1, shard.of);
}
