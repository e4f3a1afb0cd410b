// What a process may ask about itself and its machine, and how it ends.

import { randomBytes } from 'node:crypto';
import { basename } from 'node:path';
import { maxVectorLength } from '../../runtime/registers.ts';
import { stackSize } from '../address-space.ts';
import { errno } from '../errno.ts';
import { int, type Process, readString, type SystemCall, type SystemCalls, writeWords } from './call.ts';
import { mostDescriptors } from './files.ts';

const control = { setVectorLength: 50, getVectorLength: 51, setStreamingLength: 63, getStreamingLength: 64 };
const vectorFlag = { inherit: 1n << 17n, onExec: 1n << 18n };
const resource = { stack: 3, openFiles: 7, addressSpace: 9 };
const futexWake = 1n;
const naming = { set: 15, get: 16, bytes: 16 };
/** The system call gives 20 less the nice value. */
const usualPriority = 20n;

export function identityCalls(process: Process): SystemCalls {
  const { machine, guest } = process;
  let name = basename(process.name);
  const exit: SystemCall = (status) => {
    process.end({ status: 'exited', exitStatus: Number(status & 0xffn) });
    return status;
  };
  const getLimit = (which: bigint, address: bigint) => {
    const limits = {
      [resource.stack]: stackSize,
      [resource.openFiles]: BigInt(mostDescriptors),
      [resource.addressSpace]: guest.limit,
    };
    const limit = limits[int(which)] ?? -1n;
    if (address !== 0n) writeWords(process, address, [limit, limit]);
    return 0n;
  };
  return {
    '93 exit': exit,
    '94 exit_group': exit,
    '99 set_robust_list': () => 0n,
    '124 sched_yield': () => 0n,
    // The C library tries this at start-up and does without it, so it earns no warning.
    '293 rseq': () => errno.ENOSYS,
    '98 futex': (_, operation) => ((operation & 0x7fn) === futexWake ? 0n : undefined),
    '163 getrlimit': getLimit,
    '261 prlimit64': (_, which, wanted, address) => (wanted === 0n ? getLimit(which, address) : undefined),
    '160 uname': (address) => {
      const names = ['Linux', 'aslrun', '6.1.0', '#1', 'aarch64', '(none)'];
      machine.memory.write(address, Buffer.from(names.map((name) => name.padEnd(65, '\0')).join('')));
      return 0n;
    },
    '179 sysinfo': (address) => {
      const free = guest.limit - guest.mappedBytes(0n, 1n << 64n);
      // After the uptime and three loads come the sizes of memory, the count of processes and the unit.
      writeWords(process, address, [0n, 0n, 0n, 0n, guest.limit, free, 0n, 0n, 0n, 0n, 1n, 0n, 0n, 1n]);
      return 0n;
    },
    '123 sched_getaffinity': (_, size, address) => {
      if (size < 8n) return errno.EINVAL;
      writeWords(process, address, [1n]);
      return 8n;
    },
    '278 getrandom': (address, count) => {
      const bytes = randomBytes(Number(count < 1n << 24n ? count : 1n << 24n));
      machine.memory.write(address, bytes);
      return BigInt(bytes.length);
    },
    '141 getpriority': () => usualPriority,
    '168 getcpu': (...addresses) => {
      for (const address of addresses.slice(0, 2))
        if (address !== 0n) machine.memory.write(address, new Uint8Array(4));
      return 0n;
    },
    '167 prctl': (option, argument) => {
      if (int(option) === naming.set) name = readString(process, argument);
      else if (int(option) === naming.get) {
        const record = Buffer.alloc(naming.bytes);
        record.write(name, 0, naming.bytes - 1);
        machine.memory.write(argument, record);
      } else return controlVectorLength(process, int(option), argument);
      return 0n;
    },
  };
}

function controlVectorLength({ machine }: Process, option: number, argument: bigint): bigint | undefined {
  if (!Object.values(control).includes(option)) return undefined;
  const isStreaming = option >= control.setStreamingLength;
  if (!machine.features.has(isStreaming ? 'SME' : 'SVE')) return errno.EINVAL;
  const current = () => BigInt((isStreaming ? machine.streamingVl : machine.vl) / 8);
  if (option === control.getVectorLength || option === control.getStreamingLength) return current();
  const bytes = argument & ~(vectorFlag.inherit | vectorFlag.onExec);
  if (bytes === 0n || bytes % 16n !== 0n || bytes > 8192n) return errno.EINVAL;
  // The streaming length follows the other one, so it cannot be set to anything else.
  if (isStreaming) return bytes === current() ? bytes : undefined;
  const length = Math.min(Number(bytes) * 8, maxVectorLength);
  if ((argument & vectorFlag.onExec) === 0n) machine.vl = length;
  return BigInt(length / 8) | (argument & vectorFlag.inherit);
}
