// The exceptions that a process can cause, other than by an access or an undefined word.

const exceptions = [
  { kind: 'Exception_SoftwareBreakpoint', signal: 'SIGTRAP', text: 'it is a breakpoint' },
  { kind: 'Exception_PACFail', signal: 'SIGILL', text: 'pointer authentication failed' },
  {
    kind: 'Exception_MemCpyMemSet',
    signal: 'SIGILL',
    text: 'the registers and flags are not as the instruction before it in a copy or set leaves them',
  },
];

export function describeException(kind: string): string {
  return exceptions.find((exception) => exception.kind === kind)?.text ?? `it raises ${kind}`;
}

/** Whether the fault with this message reaches a process as SIGILL, just as an UNDEFINED word does. */
export function arrivesAsSigill(message: string): boolean {
  return exceptions.some(({ signal, text }) => signal === 'SIGILL' && message.includes(text));
}
