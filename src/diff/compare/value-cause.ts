// The cause of a mismatch in which both sides completed.
import { readBytes } from '../../asl/bytes.ts';
import type { Page } from '../../pages/page.ts';
import { registerFiles } from '../../runtime/registers.ts';
import { type Cause, cause } from './cause.ts';
import type { Difference } from './differences.ts';
import { familyOf, helpersOf } from './page-traits.ts';

/** These two flags are not set by rounding, but each by a mechanism that all instructions share. */
const flagsApart = ['IDC', 'QC'];

function loneFlagCause(differences: readonly Difference[]): Cause | undefined {
  const { bits, expected } = differences.find(({ name }) => name === 'fpsr') ?? {};
  if (!bits || !expected) return undefined;
  const wrong = readBytes(bits, 0, bits.length);
  const flag = flagsApart.find((name) => wrong === 1n << BigInt(registerFiles.fpsr.flags?.[name] ?? 0));
  if (!flag) return undefined;
  const fault =
    readBytes(expected, 0, expected.length) & wrong
      ? `does not set FPSR.${flag}`
      : `wrongly sets FPSR.${flag}`;
  return cause('fpsr', fault, fault);
}

/** Pages share a cause if the same helpers compute what differs or, without any, if they have the same operation. */
function helperCause(kind: 'result' | 'flags' | 'fpsr', what: string, page: Page): Cause {
  const helpers = helpersOf(page, kind === 'flags');
  if (helpers.length === 0) return cause(kind, `gives the wrong ${what}`, familyOf(page));
  const named = `${helpers.slice(0, 3).join(', ')}${helpers.length > 3 ? ' …' : ''}`;
  return cause(kind, `gives the wrong ${what} where the pseudocode calls ${named}`, ...helpers);
}

export function valueCause(parts: readonly string[], differences: readonly Difference[], page: Page): Cause {
  const only = (...names: string[]) => parts.every((part) => names.includes(part));
  if (only('upper-z')) return cause('upper-z', 'leaves the bits of Z above 128 uncleared');
  if (only('pc')) return cause('branch', 'goes on at the wrong address');
  if (only('nzcv')) return helperCause('flags', 'condition flags', page);
  if (only('fpsr', 'upper-z')) return loneFlagCause(differences) ?? helperCause('fpsr', 'FPSR flags', page);
  return helperCause('result', 'result', page);
}
