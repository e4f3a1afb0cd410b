// Converters and mirror sites join the lines of pseudocode, or drop its indentation. It then often still
// parses, as another program. So each block is either given its layout back or reported.
import type { Diagnostic } from '../../../asl/diagnostic.ts';
import type { Source } from '../../../asl/source.ts';
import { detectDialect } from '../../../asl/syntax/dialect.ts';
import { freeNames } from '../free-names.ts';
import { hasLostLineBreaks, lossOf } from './losses.ts';
import { type BlockContext, restoreBlock } from './restore-block.ts';

export interface Pseudocode {
  /** One for each class. */
  readonly decodes: readonly (Source | undefined)[];
  readonly sharedDecode?: Source;
  readonly operation?: Source;
}

export function restoreLayout(
  { decodes, sharedDecode, operation }: Pseudocode,
  faults: Diagnostic[],
  sheetOf?: BlockContext['sheetOf'],
): Pseudocode {
  const dialect = detectDialect(withCodeUncovered([...decodes, sharedDecode, operation])) ?? 'asl0';
  const restore = (
    block: Source | undefined,
    earlier: Pseudocode['decodes'],
    later: Pseudocode['decodes'],
  ) => {
    const loss = block && lossOf(block.text, dialect, sheetOf !== undefined);
    if (!block || !loss) return block;
    const earlierCode = textOf(earlier);
    const earlierNames = new Set(earlierCode.match(/\w+/g));
    const laterNames = new Set(freeNames(textOf(later).replace(/\/\/.*|"[^"\n]*"/g, '')));
    const context = { dialect, earlierCode, earlierNames, laterNames, sheetOf };
    const { source, diagnostic } = restoreBlock(block, loss, context);
    if (diagnostic) faults.push(diagnostic);
    return source;
  };
  // Later blocks come first, since the names that they read show what an earlier one must declare.
  const wholeOperation = restore(operation, [...decodes, sharedDecode], []);
  const wholeShared = restore(sharedDecode, decodes, [wholeOperation]);
  return {
    decodes: decodes.map((decode) => restore(decode, [], [wholeShared, wholeOperation])),
    sharedDecode: wholeShared,
    operation: wholeOperation,
  };
}

function textOf(blocks: Pseudocode['decodes']): string {
  return blocks.map((block) => block?.text ?? '').join('\n');
}

/** Without line breaks, the first comment would hide all the code after it. */
function withCodeUncovered(blocks: Pseudocode['decodes']): string {
  const texts = blocks.map((block) => block?.text ?? '');
  return texts.map((text) => (hasLostLineBreaks(text) ? text.replaceAll('//', '') : text)).join('\n');
}
