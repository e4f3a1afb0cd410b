// AArch32 pages look much like A64's, and would otherwise come out as a heap of errors about their parts.
import { InputError } from '../../asl/diagnostic.ts';

/** Every AArch32 page has one of these in its operation, its syntax or its symbols. No A64 page has any. */
export const aarch32Mark =
  /\bEncodingSpecificOperations ?\(|\bConditionPassed ?\(|\{ ?(?:<c>|&lt;c&gt;) ?\} ?\{ ?(?:<q>|&lt;q&gt;)|Standard\s+assembler\s+syntax\s+fields/;

export function aarch32Refusal(): InputError {
  return new InputError('this is a page for AArch32 (A32 or T32), and aslrun runs only A64');
}

/** `text` is a page without its markup. */
export function refuseAArch32(text: string): void {
  if (aarch32Mark.test(text)) throw aarch32Refusal();
}
