// The instructions of some text, for callers that run one at a time.
import { Assembler } from '../instructions/assembly/assembler.ts';
import type { Spec } from '../instructions/spec.ts';
import { readSnippet } from './snippet.ts';
import type { FieldSettings } from './source/fields.ts';
import type { Code } from './source/link/encode.ts';

export function readInstructions(
  spec: Spec,
  texts: readonly (string | number)[],
  fields?: FieldSettings,
): Code[] {
  return readSnippet(new Assembler(spec), texts, { fields }).instructions.map(({ code }) => code);
}
