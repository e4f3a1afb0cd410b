// Names the likely cause of a mismatch. It asks only how the two sides ended, what kind of register differs and what
// the page's text says, never a value in the case, so that the same fault gets the same id under every seed.
import { createHash } from 'node:crypto';
import { isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import type { Answer } from '../peers/peer.ts';
import { lineOf } from './explain.ts';
import { familyOf, helpersOf } from './page-traits.ts';

export interface Cause {
  readonly id: string;
  /** What the peer does, as in "does not fault on an unaligned address". */
  readonly fault: string;
}

interface Evidence {
  /** Empty for an unallocated word. */
  readonly code: readonly Instruction[];
  readonly outcome: Outcome;
  readonly actual: Answer;
  /** The kinds of register that differ, or `memory`. */
  readonly parts: readonly string[];
}

/** Mismatches have one cause if all of `key` is the same. */
export function cause(kind: string, fault: string, ...key: readonly string[]): Cause {
  const hash = createHash('sha256').update(JSON.stringify(key)).digest('hex');
  return { id: `${kind}-${hash.slice(0, 8)}`, fault };
}

/** Without the numbers and folders, which differ from case to case and from build to build. */
export const gist = (message: string) =>
  message
    .replace(/ \(this did not recur.*/, '')
    .replace(/[^\s:]*\//g, '')
    .replace(/\b(0x[\da-f]+|\d+)\b/gi, 'N');

const shortened = (text: string) => (text.length > 120 ? `${text.slice(0, 120)}…` : text);

function failureCause(status: Answer['status'], message: string, family: string): Cause | undefined {
  if (status === 'hang') return cause('hang', 'hangs', family);
  if (status === 'nonsense') return cause('nonsense', 'sends something that is not a result');
  if (status === 'error')
    return cause('peer-error', `answers with an error: ${shortened(gist(message))}`, gist(message));
  if (status !== 'crash') return undefined;
  // A source line in the last words tells one crash from another. A bare signal does not.
  const place = /[\w-]+\.\w+:\d+:? ?[^*]*/.exec(message.replace(/ \(this did not recur.*/, ''))?.[0].trim();
  return place
    ? cause('crash', `crashes at ${shortened(place)}`, gist(place))
    : cause('crash', 'crashes', gist(message), family);
}

function acceptedCause({ place }: Outcome, page: Page): Cause {
  const line = place ? lineOf(place).text : '';
  const check = /\bCheck\w*Enabled\w*/.exec(line)?.[0];
  if (check) return cause('mode', `runs in a mode that ${check} rules out`, check);
  const condition = /\bif (.*) then\b/.exec(line)?.[1];
  return condition
    ? cause('accepts', `executes words that are UNDEFINED because ${shortened(condition)}`, condition)
    : cause('accepts', 'executes words that are UNDEFINED', familyOf(page));
}

function statusCause({ outcome, actual }: Evidence, instruction: Instruction): Cause {
  const { page } = instruction;
  if (outcome.status === 'undefined') return acceptedCause(outcome, page);
  if (actual.status === 'undefined') {
    const features = classOf(instruction).features.join(', ');
    const fault = `treats valid words${features && ` of ${features}`} as UNDEFINED`;
    return cause('refuses', fault, features || familyOf(page));
  }
  if (actual.status === 'fault') return cause('faults', 'faults where the pseudocode completes', page.group);
  if (actual.status !== 'ok')
    return cause('status', `answers "${actual.status}"`, actual.status, familyOf(page));
  const reason = gist(/ faults: (.*?)(?: \(\S+:\d+: |$)/.exec(outcome.message ?? '')?.[1] ?? 'it faults');
  return cause(
    'completes',
    `does not fault when ${shortened(reason.replace('address N', 'an address'))}`,
    reason,
  );
}

/** Pages share a cause if the same helpers compute what differs or, without any, if they have the same operation. */
function valueCause(parts: readonly string[], page: Page): Cause {
  const only = (...names: string[]) => parts.every((part) => names.includes(part));
  if (only('upper-z')) return cause('upper-z', 'leaves the bits of Z above 128 uncleared');
  const [kind, what] = only('nzcv')
    ? ['flags', 'condition flags']
    : only('fpsr', 'upper-z')
      ? ['fpsr', 'FPSR flags']
      : only('pc')
        ? ['branch', 'branch target']
        : ['result', 'result'];
  const helpers = helpersOf(page, kind === 'flags');
  if (helpers.length === 0) return cause(kind, `gives the wrong ${what}`, familyOf(page));
  const named = `${helpers.slice(0, 3).join(', ')}${helpers.length > 3 ? ' …' : ''}`;
  return cause(kind, `gives the wrong ${what} where the pseudocode calls ${named}`, ...helpers);
}

/** Which instruction of a sequence is at fault cannot be told, so the last one stands for it, or else its prefix. */
function sequenceCause(alone: Cause, [first]: readonly Instruction[], last: Instruction): Cause {
  if (first && isPrefix(first.page)) return cause('sequence', 'is wrong after a MOVPRFX', 'prefix');
  const [fault] = alone.fault.split(' where the pseudocode calls ');
  return cause('sequence', `${fault} in a sequence, though each word is right alone`, familyOf(last.page));
}

export function causeOf(evidence: Evidence): Cause {
  const { code, outcome, actual, parts } = evidence;
  const last = code.at(-1);
  const failure =
    actual.status === 'ok'
      ? undefined
      : failureCause(actual.status, actual.message, last ? familyOf(last.page) : '');
  if (failure) return failure;
  if (!last || outcome.status === 'unknown') return cause('unallocated', 'executes unallocated words');
  const alone = parts.length > 0 ? valueCause(parts, last.page) : statusCause(evidence, last);
  return code.length > 1 ? sequenceCause(alone, code, last) : alone;
}
