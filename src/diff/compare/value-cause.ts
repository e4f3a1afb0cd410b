// The cause of a mismatch in which both sides completed.
import type { Page } from '../../pages/page.ts';
import { type Cause, cause } from './cause.ts';
import type { Difference } from './differences.ts';
import { sharedFlagCause } from './fpsr-cause.ts';
import { familyOf, helpersOf } from './page-traits.ts';

export interface ValueEvidence {
  /** The kinds of register that differ, or `memory`. */
  readonly parts: readonly string[];
  readonly differences: readonly Difference[];
  /** The flags of FPSR that the pseudocode raises. */
  raised(): bigint;
}

/** Pages share a cause if the same helpers compute what differs or, without any, if they have the same operation. */
function helperCause(kind: 'result' | 'flags' | 'fpsr', what: string, page: Page): Cause {
  const helpers = helpersOf(page, kind === 'flags');
  if (helpers.length === 0) return cause(kind, `gives the wrong ${what}`, familyOf(page));
  const named = `${helpers.slice(0, 3).join(', ')}${helpers.length > 3 ? ' …' : ''}`;
  return cause(kind, `gives the wrong ${what} where the pseudocode calls ${named}`, ...helpers);
}

export function valueCause({ parts, differences, raised }: ValueEvidence, page: Page): Cause {
  const only = (...names: string[]) => parts.every((part) => names.includes(part));
  if (only('upper-z')) return cause('upper-z', 'leaves the bits of Z above 128 uncleared');
  if (only('pc')) return cause('branch', 'goes on at the wrong address');
  if (only('nzcv')) return helperCause('flags', 'condition flags', page);
  const fpsr = differences.find(({ name }) => name === 'fpsr');
  if (fpsr && only('fpsr', 'upper-z'))
    return sharedFlagCause(fpsr, raised) ?? helperCause('fpsr', 'FPSR flags', page);
  return helperCause('result', 'result', page);
}
