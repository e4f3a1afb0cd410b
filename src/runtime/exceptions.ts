// The exceptions that a process can cause, other than by an access or an undefined word.
// An outcome's `exception` is the name of one of these, or `alignment`, or `tag-check`.
import { Stop } from '../asl/host.ts';

const exceptions = [
  { kind: 'Exception_SoftwareBreakpoint', name: 'breakpoint', signal: 'SIGTRAP', text: 'it is a breakpoint' },
  {
    kind: 'Exception_PACFail',
    name: 'pointer-authentication',
    signal: 'SIGILL',
    text: 'pointer authentication failed',
  },
  {
    kind: 'Exception_MemCpyMemSet',
    name: 'copy-or-set',
    signal: 'SIGILL',
    text: 'the registers and flags are not as the instruction before it in a copy or set leaves them',
  },
];

/** How an instruction ends that takes an exception of this kind, as pseudocode names it. */
export function stopFor(kind: string): Stop {
  if (kind === 'Exception_Uncategorized') return new Stop('undefined');
  const exception = exceptions.find((known) => known.kind === kind);
  return new Stop('fault', exception?.text ?? `it raises ${kind}`, exception?.name);
}

/** Whether the fault with this message reaches a process as SIGILL, just as an UNDEFINED word does. */
export function arrivesAsSigill(message: string): boolean {
  return exceptions.some(({ signal, text }) => signal === 'SIGILL' && message.includes(text));
}
