// The wrong flags of FPSR that come of a mechanism which all instructions share, and so make one finding for all.
import { readBytes } from '../../asl/bytes.ts';
import { registerFiles } from '../../runtime/registers.ts';
import type { Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import { type Cause, cause } from './cause.ts';
import type { Difference } from './differences.ts';
import type { Reference } from './reference.ts';

const flag = (name: string) => 1n << BigInt(registerFiles.fpsr.flags?.[name] ?? 0);
const numberIn = (bytes: Uint8Array) => readBytes(bytes, 0, bytes.length);

/** What the pages raise in the trial, whichever flags it began with. */
export function flagsRaised({ processor }: Reference, { words, state }: Trial): bigint {
  const cleared = state.copy();
  cleared.write('fpsr', 0n);
  const { answer } = execute(processor, { words, state: cleared });
  return answer.status === 'ok' ? answer.state.read('fpsr') : 0n;
}

export function sharedFlagCause({ bits, expected }: Difference, raised: () => bigint): Cause | undefined {
  const wrong = numberIn(bits);
  const lone = ['IDC', 'QC'].find((name) => wrong === flag(name));
  if (lone) {
    const fault = numberIn(expected) & wrong ? `does not set FPSR.${lone}` : `wrongly sets FPSR.${lone}`;
    return cause('fpsr', fault, fault);
  }
  // Only flushing a result to zero raises Underflow without Inexact.
  const rounding = flag('UFC') | flag('IXC');
  const isInRounding = (wrong & ~flag('IDC') & ~rounding) === 0n;
  if (isInRounding && (raised() & rounding) === flag('UFC'))
    return cause('fpsr', 'gives the wrong FPSR flags when it flushes a result to zero', 'flushing');
  return undefined;
}
