// Signals are kept track of, so that `abort` and `raise` end a process as they should. No handler is run.
import { killedBy, signals } from '../ending.ts';
import { errno } from '../errno.ts';
import { int, type Process, readWords, type SystemCalls, writeWords } from './call.ts';
import { processId } from './credentials.ts';

const handler = { standard: 0n, ignore: 1n };
/** SIGCHLD, SIGCONT, SIGURG and SIGWINCH. */
const harmless = [17, 18, 23, 28];
/** SIGSTOP, SIGTSTP, SIGTTIN and SIGTTOU. */
const stopping = [19, 20, 21, 22];
const lastSignal = 64;
const setBytes = 8n;
const stackDisabled = 2n;

const bitOf = (signal: number) => 1n << BigInt(signal - 1);
/** These can be neither blocked, handled nor ignored. */
const irresistible = bitOf(signals.SIGKILL) | bitOf(signals.SIGSTOP);

export class Signals {
  private readonly actions = new Map<number, bigint[]>();
  private readonly pending = new Set<number>();
  private blocked = 0n;
  private alternateStack = [0n, stackDisabled, 0n];

  constructor(private readonly process: Process) {}

  raise(signal: number): void {
    if (this.blocked & bitOf(signal)) {
      this.pending.add(signal);
      return;
    }
    this.pending.delete(signal);
    const [address = handler.standard] = this.actions.get(signal) ?? [];
    if (address === handler.ignore || (address === handler.standard && harmless.includes(signal))) return;
    const giveUp = (message: string) => this.process.end({ status: 'error', exitStatus: 1, message });
    if (address !== handler.standard)
      giveUp(`the program has a handler for signal ${signal}, but handlers are not run`);
    else if (stopping.includes(signal))
      giveUp(`signal ${signal} stops the program, and nothing can continue it`);
    else this.process.end(killedBy(signal));
  }

  calls(): SystemCalls {
    const send = (target: bigint, signal: bigint) => {
      if (Math.abs(int(target)) !== Number(processId) && int(target) !== 0) return errno.ESRCH;
      if (signal > lastSignal) return errno.EINVAL;
      if (signal !== 0n) this.raise(int(signal));
      return 0n;
    };
    return {
      '129 kill': send,
      '130 tkill': send,
      '131 tgkill': (_, thread, signal) => send(thread, signal),
      '134 rt_sigaction': (signal, wanted, old, size) => {
        if (size !== setBytes || int(signal) < 1 || int(signal) > lastSignal) return errno.EINVAL;
        if (wanted !== 0n && bitOf(int(signal)) & irresistible) return errno.EINVAL;
        const before = this.actions.get(int(signal)) ?? [0n, 0n, 0n, 0n];
        if (wanted !== 0n) this.actions.set(int(signal), readWords(this.process, wanted, 4));
        if (old !== 0n) writeWords(this.process, old, before);
        return 0n;
      },
      '132 sigaltstack': (wanted, old) => {
        const before = this.alternateStack;
        if (wanted !== 0n) this.alternateStack = readWords(this.process, wanted, 3);
        if (old !== 0n) writeWords(this.process, old, before);
        return 0n;
      },
      '136 rt_sigpending': (address) => {
        writeWords(this.process, address, [
          [...this.pending].reduce((set, signal) => set | bitOf(signal), 0n),
        ]);
        return 0n;
      },
      '135 rt_sigprocmask': (how, wanted, old, size) => {
        if (size !== setBytes) return errno.EINVAL;
        const before = this.blocked;
        const [set = 0n] = wanted === 0n ? [] : readWords(this.process, wanted, 1);
        const after = wanted === 0n ? before : [before | set, before & ~set, set][int(how)];
        if (after === undefined) return errno.EINVAL;
        this.blocked = after & ~irresistible;
        if (old !== 0n) writeWords(this.process, old, [before]);
        for (const signal of [...this.pending]) this.raise(signal);
        return 0n;
      },
    };
  }
}
