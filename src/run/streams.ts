// The guest's standard streams, which are all of the host that it can reach.
import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { InputError } from '../asl/diagnostic.ts';

export interface Streams {
  /** From standard input; 0 at its end. */
  read(buffer: Uint8Array): number;
  /** To descriptor 1 or 2. Throws Node's error, such as EPIPE. */
  write(descriptor: number, bytes: Uint8Array): void;
  isTerminal(descriptor: number): boolean;
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Node may have made a descriptor non-blocking, while the guest expects to wait. */
function waitingFor(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      sleep(2);
    }
  }
}

export const hostStreams: Streams = {
  read: (buffer) => waitingFor(() => readSync(0, buffer)),
  write(descriptor, bytes) {
    for (let done = 0; done < bytes.length; ) done += waitingFor(() => writeSync(descriptor, bytes, done));
  },
  isTerminal: isatty,
};

const mostCapturedBytes = 64 << 20;

/** What a program writes to one stream, kept for its result. */
export class CapturedOutput {
  private readonly chunks: Uint8Array[] = [];
  private size = 0;

  add(bytes: Uint8Array): void {
    this.size += bytes.length;
    if (this.size > mostCapturedBytes) {
      throw new InputError(`a result holds at most ${mostCapturedBytes >> 20} MiB of a program's output`);
    }
    this.chunks.push(bytes);
  }

  get text(): string {
    return Buffer.concat(this.chunks).toString();
  }
}
