// How a program's run ends.
import type { Outcome, Status } from '../instructions/execute/outcome.ts';

export const signals = {
  SIGINT: 2,
  SIGILL: 4,
  SIGTRAP: 5,
  SIGABRT: 6,
  SIGBUS: 7,
  SIGFPE: 8,
  SIGKILL: 9,
  SIGSEGV: 11,
  SIGPIPE: 13,
  SIGTERM: 15,
  SIGSTOP: 19,
};

export interface Ending {
  /** `signal` is one that the program raised; the others are those of the instruction that stopped it. */
  readonly status: 'exited' | 'signal' | 'step-limit' | 'interrupted' | Exclude<Status, 'ok'>;
  /** The program's own, or 128 and the signal that Linux would have sent, or 1 where aslrun gave up. */
  readonly exitStatus: number;
  readonly message?: string;
}

export function killedBy(signal: number): Ending {
  const name = Object.entries(signals).find(([, number]) => number === signal)?.[0] ?? `signal ${signal}`;
  return { status: 'signal', exitStatus: 128 + signal, message: `the program was ended by ${name}` };
}

export function stoppedBy({ status, message, exception }: Outcome): Ending {
  if (status === 'fault') return { status, exitStatus: 128 + signalOfFault(exception, message), message };
  if (status === 'undefined' || status === 'unpredictable')
    return { status, exitStatus: 128 + signals.SIGILL, message };
  return { status: status === 'unknown' ? status : 'error', exitStatus: 1, message };
}

/** The phrase is that of the fetch. */
function signalOfFault(exception: string | undefined, message = ''): number {
  if (exception === 'breakpoint') return signals.SIGTRAP;
  if (exception === 'pointer-authentication' || exception === 'copy-or-set') return signals.SIGILL;
  const isMisaligned = exception === 'alignment' || message.includes('the PC is not a multiple');
  return isMisaligned ? signals.SIGBUS : signals.SIGSEGV;
}
