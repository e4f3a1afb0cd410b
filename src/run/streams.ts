// The guest's standard streams, which are all of the host that it can reach.
import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

export interface Streams {
  /** From standard input; 0 at its end. */
  read(buffer: Uint8Array): number;
  /** To descriptor 1 or 2. Throws Node's error, such as EPIPE. */
  write(descriptor: number, bytes: Uint8Array): void;
  isTerminal(descriptor: number): boolean;
}

export function sleep(milliseconds: number): void {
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
