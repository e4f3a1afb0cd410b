// Names the likely cause of a mismatch. It asks only how the two sides ended, what kind of register differs and what
// the page's text says, and never what the operands were, so that the same fault gets the same id under every seed.
import { isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { featureKey } from '../../runtime/features.ts';
import type { Answer } from '../peers/peer.ts';
import { type Cause, cause, gist } from './cause.ts';
import { lineOf } from './explain.ts';
import { familyOf, featuresNamedBy } from './page-traits.ts';
import { type ValueEvidence, valueCause } from './value-cause.ts';

interface Evidence extends ValueEvidence {
  /** Empty for an unallocated word. */
  readonly code: readonly Instruction[];
  /** The one of them that is blamed. */
  readonly instruction?: Instruction;
  readonly outcome: Outcome;
  readonly actual: Answer;
  /** The features that the pseudocode asks for on its way, and finds. */
  featuresUsed(): ReadonlySet<string>;
}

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

/** Those that the decode asks of this very word. Nearly every word needs the basic ones, which tell nothing. */
function telltaleFeatures(instruction: Instruction, used: ReadonlySet<string>): string[] {
  const { features } = classOf(instruction);
  const usedKeys = [...used].map(featureKey);
  const asked = featuresNamedBy(instruction).filter((name) => usedKeys.includes(featureKey(name)));
  return [...new Set(asked.length > 0 ? asked : features)]
    .filter((name) => !/^FEAT_(FP|AdvSIMD)$/.test(name))
    .sort();
}

function statusCause({ outcome, actual, featuresUsed }: Evidence, instruction: Instruction): Cause {
  const { page } = instruction;
  if (outcome.status === 'undefined') return acceptedCause(outcome, page);
  if (actual.status === 'undefined') {
    const features = telltaleFeatures(instruction, featuresUsed()).join(', ');
    const fault = `treats valid words${features && ` of ${features}`} as UNDEFINED`;
    return cause('refuses', fault, features || familyOf(page));
  }
  if (actual.status === 'fault') return cause('faults', 'faults where the pseudocode completes', page.group);
  if (actual.status !== 'ok')
    return cause('status', `answers "${actual.status}"`, actual.status, familyOf(page));
  if (outcome.exception === 'alignment') {
    const what = outcome.message?.includes(' is in sp') ? 'stack pointer' : 'address';
    return cause('completes', `does not fault on an unaligned ${what}`, what);
  }
  const reason = gist(/ faults: (.*?)(?: \(\S+:\d+: |$)/.exec(outcome.message ?? '')?.[1] ?? 'it faults');
  const why = reason.replace('address N', 'the address');
  return cause('completes', `completes where the pseudocode faults (${shortened(why)})`, reason);
}

/** It is named by what the blamed word would be found to do alone, or else by its prefix. */
function sequenceCause(alone: Cause, { code: [first], outcome, actual }: Evidence): Cause {
  if (first && isPrefix(first.page)) return cause('sequence', 'is wrong after a MOVPRFX', 'prefix');
  // The peer does fault on the word alone, so it is the access that it has lost, whatever was wrong with that.
  if (outcome.status === 'fault' && actual.status === 'ok')
    return cause('sequence', 'loses a fault in a sequence, though it takes it on the word alone', 'fault');
  const [fault] = alone.fault.split(' where the pseudocode calls ');
  return cause('sequence', `${fault} in a sequence, though each word is right alone`, alone.id);
}

export function causeOf(evidence: Evidence): Cause {
  const { code, instruction, outcome, actual, parts } = evidence;
  const failure =
    actual.status === 'ok'
      ? undefined
      : failureCause(actual.status, actual.message, instruction ? familyOf(instruction.page) : '');
  if (failure) return failure;
  if (!instruction || outcome.status === 'unknown') return cause('unallocated', 'executes unallocated words');
  const alone =
    parts.length > 0 ? valueCause(evidence, instruction.page) : statusCause(evidence, instruction);
  return code.length > 1 ? sequenceCause(alone, evidence) : alone;
}
