import { Stop } from '../asl/host.ts';
import type { Machine } from '../runtime/machine.ts';
import { GuestMemory } from './address-space.ts';
import type { Process, SystemCall } from './calls/call.ts';
import { credentialCalls } from './calls/credentials.ts';
import { fileCalls } from './calls/files.ts';
import { identityCalls } from './calls/identity.ts';
import { memoryCalls } from './calls/memory.ts';
import { pathCalls } from './calls/paths.ts';
import { Signals } from './calls/signals.ts';
import { timeCalls } from './calls/time.ts';
import type { Ending } from './ending.ts';
import { errno } from './errno.ts';
import type { Streams } from './streams.ts';

const argumentRegisters = ['x0', 'x1', 'x2', 'x3', 'x4', 'x5'];

const mostHeldWarnings = 8;

/** As much of Linux as a static program needs. It gives the guest no file and no network. */
export class Kernel implements Process {
  readonly guest: GuestMemory;
  ending: Ending | undefined;
  /** In milliseconds. Whoever runs the program waits this long, and sets it back to 0. */
  pendingSleep = 0;
  private readonly signals = new Signals(this);
  private readonly calls = new Map<bigint, { name: string; call: SystemCall }>();
  private readonly warnings = new Set<string>();
  private readonly heldWarnings = new Set<string>();

  constructor(
    readonly name: string,
    readonly machine: Machine,
    readonly streams: Streams,
    memoryLimit: bigint,
    private readonly onWarning: (text: string) => void,
  ) {
    const refusal = `the program was refused memory beyond ${memoryLimit >> 20n} MiB; --max-memory raises the limit`;
    this.guest = new GuestMemory(
      machine.memory,
      memoryLimit,
      () => this.guest.heapStart > 0n && this.warn(refusal),
    );
    const groups = [
      memoryCalls(this),
      fileCalls(this),
      pathCalls(this),
      credentialCalls(this),
      timeCalls(this),
      identityCalls(this),
      this.signals.calls(),
    ];
    for (const [key, call] of groups.flatMap((group) => Object.entries(group))) {
      const [number = '', name = ''] = key.split(' ');
      this.calls.set(BigInt(number), { name, call });
    }
  }

  /** Carries out the call that the registers describe. Like Linux, it leaves streaming mode first. */
  serve(): void {
    const { machine } = this;
    if (machine.streaming) leaveStreamingMode(machine);
    const number = BigInt.asUintN(32, machine.read('x8'));
    const known = this.calls.get(number);
    let result: bigint | undefined;
    try {
      result = known?.call(...argumentRegisters.map((name) => machine.read(name)));
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      result = errno.EFAULT;
    }
    if (result === undefined) {
      this.warn(
        `system call ${number}${known ? ` (${known.name})` : ''} is not supported, and returns ENOSYS`,
      );
    }
    machine.write('x0', BigInt.asUintN(64, result ?? errno.ENOSYS));
  }

  warn(text: string): void {
    if (!this.warnings.has(text)) this.onWarning(text);
    this.warnings.add(text);
  }

  warnOnFailure(text: string): void {
    if (this.heldWarnings.size < mostHeldWarnings) this.heldWarnings.add(text);
  }

  sleep(milliseconds: number): void {
    this.pendingSleep = milliseconds;
  }

  end(ending: Ending): void {
    this.ending ??= ending;
    if (ending.exitStatus !== 0) for (const text of this.heldWarnings) this.warn(text);
  }

  raise(signal: number): void {
    this.signals.raise(signal);
  }
}

/** A change of mode zeroes the vector registers and sets every cumulative flag. */
function leaveStreamingMode(machine: Machine): void {
  machine.write('svcr', machine.read('svcr') & ~1n);
  machine.write('fpsr', 0x0800009fn);
  for (const bank of [machine.banks.z, machine.banks.p, machine.banks.ffr]) bank.bytes.fill(0);
}
