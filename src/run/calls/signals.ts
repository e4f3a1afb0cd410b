// Signals are kept track of, so that `abort` and `raise` end a process as they should. No handler is run.
import { killedBy } from '../ending.ts';
import { errno } from '../errno.ts';
import { int, type Process, readWords, type SystemCalls, writeWords } from './call.ts';
import { processId } from './identity.ts';

const handler = { standard: 0n, ignore: 1n };
/** SIGCHLD, SIGCONT, SIGURG and SIGWINCH. */
const harmless = [17, 18, 23, 28];
const lastSignal = 64;

export class Signals {
  private readonly actions = new Map<number, bigint[]>();
  private readonly pending = new Set<number>();
  private blocked = 0n;

  constructor(private readonly process: Process) {}

  raise(signal: number): void {
    if ((this.blocked >> BigInt(signal - 1)) & 1n) {
      this.pending.add(signal);
      return;
    }
    this.pending.delete(signal);
    const [address = handler.standard] = this.actions.get(signal) ?? [];
    if (address === handler.ignore || (address === handler.standard && harmless.includes(signal))) return;
    const message = `the program has a handler for signal ${signal}, but handlers are not run`;
    this.process.end(
      address === handler.standard ? killedBy(signal) : { status: 'error', exitStatus: 1, message },
    );
  }

  calls(): SystemCalls {
    const send = (target: bigint, signal: bigint) => {
      if (target !== processId && target !== 0n) return errno.ESRCH;
      if (signal > lastSignal) return errno.EINVAL;
      if (signal !== 0n) this.raise(int(signal));
      return 0n;
    };
    return {
      '129 kill': send,
      '130 tkill': send,
      '131 tgkill': (_, thread, signal) => send(thread, signal),
      '134 rt_sigaction': (signal, wanted, old) => {
        if (int(signal) < 1 || int(signal) > lastSignal) return errno.EINVAL;
        const before = this.actions.get(int(signal)) ?? [0n, 0n, 0n, 0n];
        if (wanted !== 0n) this.actions.set(int(signal), readWords(this.process, wanted, 4));
        if (old !== 0n) writeWords(this.process, old, before);
        return 0n;
      },
      '135 rt_sigprocmask': (how, wanted, old) => {
        const before = this.blocked;
        const [set = 0n] = wanted === 0n ? [] : readWords(this.process, wanted, 1);
        const after = wanted === 0n ? before : [before | set, before & ~set, set][int(how)];
        if (after === undefined) return errno.EINVAL;
        this.blocked = after;
        if (old !== 0n) writeWords(this.process, old, [before]);
        for (const signal of [...this.pending]) this.raise(signal);
        return 0n;
      },
    };
  }
}
