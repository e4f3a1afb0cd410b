// What became of one instruction.
import { AslError, type Diagnostic, isError, summarize } from '../../asl/diagnostic.ts';
import { type RefusedAccess, Stop } from '../../asl/host.ts';
import { lineAround, type Place, positionAt } from '../../asl/source.ts';
import { formatWord, matchesPattern } from '../../pages/words.ts';
import { missingPrivilege } from '../../runtime/privilege.ts';
import { classOf, type Instruction } from '../instruction.ts';

export type Status = 'ok' | 'undefined' | 'unpredictable' | 'fault' | 'unknown' | 'error';

export interface Outcome {
  readonly status: Status;
  /** Present unless the status is `ok`. */
  readonly message?: string;
  /** The line of pseudocode that stopped. */
  readonly place?: Place;
  /** For a `fault` other than a refused address, such as `pointer-authentication`: see runtime/exceptions.ts. */
  readonly exception?: string;
  /** For a `fault` that is a refused address. */
  readonly refused?: RefusedAccess;
  /** For an `error` that is a fault in a page or a definition. */
  readonly diagnostic?: Diagnostic;
  /** For an `error` that is no fault of the page: it needs something that is not modelled. */
  readonly unsupported?: true;
}

export const completed: Outcome = { status: 'ok' };

export function unknownWord(word: number, isWholeRelease: boolean): Outcome {
  if (isWholeRelease) {
    const message = `${formatWord(word)} is unallocated: no page of the loaded release covers it`;
    return { status: 'unknown', message };
  }
  const cure = "load its page, or Arm's release, with --spec, or paste the page into `aslrun add`";
  return { status: 'unknown', message: `no loaded page covers ${formatWord(word)}; ${cure}` };
}

export function claimedTwice(word: number, claims: readonly Instruction[]): Outcome {
  const pages = claims.map(({ page }) => `${page.id} (${page.file})`).join(' and ');
  return {
    status: 'error',
    message: `${formatWord(word)} is claimed by ${pages}; mend a diagram or remove a page`,
  };
}

/** Why an instruction cannot run at all, whatever the state. */
export function obstacleTo(instruction: Instruction): Outcome | undefined {
  const { page, word } = instruction;
  const diagnostic = page.diagnostics.find(
    (fault) => isError(fault) && !/^(diagram|syntax-line)-/.test(fault.code),
  );
  if (diagnostic) return faultInText(diagnostic);
  if (page.aliasOf)
    return { status: 'error', message: `${page.id} is an alias page, and has no operation of its own` };
  const shouldBe = classOf(instruction).diagram?.shouldBe;
  if (word === undefined || !shouldBe || matchesPattern(word, shouldBe)) return undefined;
  const wanted = formatWord(((word & ~shouldBe.mask) | shouldBe.value) >>> 0);
  const message = `${page.title} is CONSTRAINED UNPREDICTABLE unless the bits drawn (0) and (1) have those values, as in ${wanted}`;
  return { status: 'unpredictable', message };
}

/** The outcome for what an engine threw. Anything but a `Stop` or an `AslError` is thrown on. */
export function outcomeOf(thrown: unknown, { page }: Instruction): Outcome {
  if (thrown instanceof AslError) return faultInText(thrown.diagnostic);
  if (!(thrown instanceof Stop)) throw thrown;
  const { reason, place, exception, refused } = thrown;
  const detail = thrown.detail ?? (reason === 'undefined' && place ? missingPrivilege(place) : undefined);
  const where = place ? ` (${describePlace(place)})` : '';
  const why = `${detail ? `: ${detail}` : ''}${where}`;
  switch (reason) {
    case 'end':
      return completed;
    case 'undefined':
    case 'unpredictable':
      return { status: reason, message: `${page.title} is ${reason.toUpperCase()}${why}`, place };
    case 'fault':
      return { status: 'fault', message: `${page.title} faults${why}`, place, exception, refused };
    case 'see':
      return {
        status: 'unknown',
        message: `${page.title} leaves this word to ${detail}, and no loaded page covers it there${where}`,
        place,
      };
    case 'unsupported':
      return {
        status: 'error',
        message: `${page.title} needs what is not modelled${why}`,
        place,
        unsupported: true,
      };
  }
}

function faultInText(diagnostic: Diagnostic): Outcome {
  return { status: 'error', message: summarize(diagnostic), diagnostic };
}

/** `file:line: the line's text`. */
export function describePlace({ source, start }: Place): string {
  const line = lineAround(source.text, start);
  return `${source.file}:${positionAt(source, start).line}: ${source.text.slice(line.start, line.end).trim()}`;
}
