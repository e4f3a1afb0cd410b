// The calls on descriptors. Each descriptor stands for one of the three standard streams.

import { signals } from '../ending.ts';
import { errno } from '../errno.ts';
import { int, type Process, readString, readWords, type SystemCall, type SystemCalls } from './call.ts';
import { isRoot } from './paths.ts';

/** A transfer may be short, so one call never holds more than this. */
const mostBytes = 1n << 26n;
const mostVectors = 1024n;
const mode = { pipe: 0o010600, terminal: 0o020620, folder: 0o040755 };
export const mostDescriptors = 1024;
/** The requests that a terminal answers, each with the size of its answer: TCGETS and TIOCGWINSZ. */
const terminalQueries = new Map([
  [0x5401, 36],
  [0x5413, 8],
]);
const pollEvent = { readable: 1, writable: 4, invalid: 0x20 };
const fileControl = {
  duplicate: 0,
  getDescriptorFlags: 1,
  setDescriptorFlags: 2,
  getStatusFlags: 3,
  duplicateCloseOnExec: 1030,
};

export function fileCalls(process: Process): SystemCalls {
  const { streams } = process;
  const { memory } = process.machine;
  const streamOf = new Map([0, 1, 2].map((stream) => [stream, stream]));
  const onOpen =
    (call: (stream: number, ...args: bigint[]) => bigint | undefined): SystemCall =>
    (descriptor, ...args) => {
      const stream = streamOf.get(int(descriptor));
      return stream === undefined ? errno.EBADF : call(stream, ...args);
    };

  /** To the first free descriptor from `lowest` on. */
  function duplicate(stream: number, lowest: number): bigint {
    if (lowest < 0 || lowest >= mostDescriptors) return errno.EINVAL;
    let free = lowest;
    while (streamOf.has(free)) free++;
    if (free >= mostDescriptors) return errno.EMFILE;
    streamOf.set(free, stream);
    return BigInt(free);
  }

  function read(stream: number, address: bigint, count: bigint): bigint {
    if (stream !== 0) return errno.EBADF;
    const buffer = new Uint8Array(Number(count < mostBytes ? count : mostBytes));
    if (!memory.allows(address, buffer.length, 'write')) return errno.EFAULT;
    return onHost(() => {
      const size = buffer.length === 0 ? 0 : streams.read(buffer);
      memory.write(address, buffer.subarray(0, size));
      return size;
    });
  }

  function write(stream: number, address: bigint, count: bigint): bigint {
    if (stream === 0) return errno.EBADF;
    const bytes = memory.read(address, Number(count < mostBytes ? count : mostBytes));
    const result = onHost(() => {
      streams.write(stream, bytes);
      return bytes.length;
    });
    if (result === errno.EPIPE) process.raise(signals.SIGPIPE);
    return result;
  }

  const scattered = (transfer: typeof read) => (stream: number, vectors: bigint, count: bigint) => {
    if (count > mostVectors) return errno.EINVAL;
    let total = 0n;
    for (let index = 0n; index < count; index++) {
      const [address = 0n, size = 0n] = readWords(process, vectors + 16n * index, 2);
      const done = transfer(stream, address, size);
      if (done < 0n) return total > 0n ? total : done;
      total += done;
      if (done < size) break;
    }
    return total;
  };

  function writeStatus(address: bigint, fileMode: number): bigint {
    const record = Buffer.alloc(128);
    record.writeUInt32LE(fileMode, 16);
    record.writeUInt32LE(1, 20);
    record.writeUInt32LE(4096, 56);
    memory.write(address, record);
    return 0n;
  }

  const status = onOpen((stream, address) =>
    writeStatus(address, streams.isTerminal(stream) ? mode.terminal : mode.pipe),
  );

  return {
    '63 read': onOpen(read),
    '64 write': onOpen(write),
    '65 readv': onOpen(scattered(read)),
    '66 writev': onOpen(scattered(write)),
    '57 close': (descriptor) => (streamOf.delete(int(descriptor)) ? 0n : errno.EBADF),
    '23 dup': onOpen((stream) => duplicate(stream, 0)),
    '24 dup3': (descriptor, wanted) => {
      const stream = streamOf.get(int(descriptor));
      if (int(descriptor) === int(wanted)) return errno.EINVAL;
      if (stream === undefined || int(wanted) < 0 || int(wanted) >= mostDescriptors) return errno.EBADF;
      streamOf.set(int(wanted), stream);
      return BigInt(int(wanted));
    },
    // What Linux answers for a pipe. Programs then take their other way.
    '62 lseek': onOpen(() => errno.ESPIPE),
    '67 pread64': onOpen(() => errno.ESPIPE),
    '68 pwrite64': onOpen(() => errno.ESPIPE),
    '223 fadvise64': onOpen(() => errno.ESPIPE),
    '71 sendfile': onOpen(() => errno.EINVAL),
    '82 fsync': onOpen(() => errno.EINVAL),
    '204 getsockname': onOpen(() => errno.ENOTSOCK),
    '205 getpeername': onOpen(() => errno.ENOTSOCK),
    '80 fstat': status,
    '79 newfstatat': (descriptor, pathAddress, address) => {
      const path = readString(process, pathAddress);
      if (path === '') return status(descriptor, address);
      return isRoot(path) ? writeStatus(address, mode.folder) : errno.ENOENT;
    },
    '29 ioctl': onOpen((stream, request, address) => {
      if (!streams.isTerminal(stream)) return errno.ENOTTY;
      const size = terminalQueries.get(int(request));
      if (size === undefined) return undefined;
      memory.write(address, new Uint8Array(size));
      return 0n;
    }),
    '25 fcntl': onOpen((stream, command, argument) => {
      switch (int(command)) {
        case fileControl.duplicate:
        case fileControl.duplicateCloseOnExec:
          return duplicate(stream, int(argument));
        case fileControl.getStatusFlags:
          return stream === 0 ? 0n : 1n;
        case fileControl.getDescriptorFlags:
        case fileControl.setDescriptorFlags:
          return 0n;
        default:
          return undefined;
      }
    }),
    '73 ppoll': (address, count) => {
      if (count === 0n) return undefined;
      if (count > mostDescriptors) return errno.EINVAL;
      // A stream counts as ready, since the read or write that follows waits for it.
      const entries = Buffer.from(memory.read(address, 8 * Number(count)));
      let ready = 0n;
      for (let at = 0; at < entries.length; at += 8) {
        const events = eventsOf(entries.readInt32LE(at), entries.readUInt16LE(at + 4));
        entries.writeUInt16LE(events, at + 6);
        if (events !== 0) ready++;
      }
      memory.write(address, entries);
      return ready;
    },
  };

  function eventsOf(descriptor: number, wanted: number): number {
    const stream = streamOf.get(descriptor);
    if (stream === undefined) return descriptor < 0 ? 0 : pollEvent.invalid;
    return wanted & (stream === 0 ? pollEvent.readable : pollEvent.writable);
  }
}

/** The count that a transfer gives, or the host's error as the guest's. */
function onHost(transfer: () => number): bigint {
  try {
    return BigInt(transfer());
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    return code === 'EOF' ? 0n : (errno[code as keyof typeof errno] ?? errno.EIO);
  }
}
