import { InputError } from '../../../asl/diagnostic.ts';

/** Each is far above what the largest of Arm's pages needs. */
const textLimits = {
  lines: 20_000,
  'characters on one line': 50_000,
  encodings: 300,
  symbols: 500,
} as const;

export function requireAtMost(what: keyof typeof textLimits, count: number): void {
  if (count > textLimits[what]) throw new InputError(`a page may have at most ${textLimits[what]} ${what}`);
}
