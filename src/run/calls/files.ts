// The guest has three descriptors and an empty file system.

import { signals } from '../ending.ts';
import { errno } from '../errno.ts';
import { int, type Process, readWords, type SystemCall, type SystemCalls } from './call.ts';

/** A transfer may be short, so one call never holds more than this. */
const mostBytes = 1n << 26n;
const mostVectors = 1024n;
const mode = { pipe: 0o010600, terminal: 0o020620 };
const getTerminalSettings = 0x5401n;
const fileControl = { getDescriptorFlags: 1, setDescriptorFlags: 2, getStatusFlags: 3 };

export function fileCalls(process: Process): SystemCalls {
  const { streams } = process;
  const { memory } = process.machine;
  const open = new Set([0, 1, 2]);
  const onOpen =
    (call: (descriptor: number, ...args: bigint[]) => bigint | undefined): SystemCall =>
    (descriptor, ...args) =>
      open.has(int(descriptor)) ? call(int(descriptor), ...args) : errno.EBADF;

  function read(descriptor: number, address: bigint, count: bigint): bigint {
    if (descriptor !== 0) return errno.EBADF;
    const buffer = new Uint8Array(Number(count < mostBytes ? count : mostBytes));
    if (!memory.allows(address, buffer.length, 'write')) return errno.EFAULT;
    return onHost(() => {
      const size = buffer.length === 0 ? 0 : streams.read(buffer);
      memory.write(address, buffer.subarray(0, size));
      return size;
    });
  }

  function write(descriptor: number, address: bigint, count: bigint): bigint {
    if (descriptor === 0) return errno.EBADF;
    const bytes = memory.read(address, Number(count < mostBytes ? count : mostBytes));
    const result = onHost(() => {
      streams.write(descriptor, bytes);
      return bytes.length;
    });
    if (result === errno.EPIPE) process.raise(signals.SIGPIPE);
    return result;
  }

  const scattered = (transfer: typeof read) => (descriptor: number, vectors: bigint, count: bigint) => {
    if (count > mostVectors) return errno.EINVAL;
    let total = 0n;
    for (let index = 0n; index < count; index++) {
      const [address = 0n, size = 0n] = readWords(process, vectors + 16n * index, 2);
      const done = transfer(descriptor, address, size);
      if (done < 0n) return total > 0n ? total : done;
      total += done;
      if (done < size) break;
    }
    return total;
  };

  const status = onOpen((descriptor, address) => {
    const record = Buffer.alloc(128);
    record.writeUInt32LE(streams.isTerminal(descriptor) ? mode.terminal : mode.pipe, 16);
    record.writeUInt32LE(1, 20);
    record.writeUInt32LE(4096, 56);
    memory.write(address, record);
    return 0n;
  });

  return {
    '63 read': onOpen(read),
    '64 write': onOpen(write),
    '65 readv': onOpen(scattered(read)),
    '66 writev': onOpen(scattered(write)),
    '57 close': onOpen((descriptor) => (open.delete(descriptor) ? 0n : errno.EBADF)),
    '62 lseek': onOpen(() => errno.ESPIPE),
    '80 fstat': status,
    '79 newfstatat': (descriptor, path, address) =>
      memory.load(path, 1) === 0n ? status(descriptor, address) : errno.ENOENT,
    '78 readlinkat': () => errno.ENOENT,
    '56 openat': () => undefined,
    '29 ioctl': onOpen((descriptor, request, address) => {
      if (!streams.isTerminal(descriptor)) return errno.ENOTTY;
      if (request !== getTerminalSettings) return undefined;
      memory.write(address, new Uint8Array(36));
      return 0n;
    }),
    '25 fcntl': onOpen((descriptor, command) => {
      if (int(command) === fileControl.getStatusFlags) return descriptor === 0 ? 0n : 1n;
      return Object.values(fileControl).includes(int(command)) ? 0n : undefined;
    }),
  };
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
