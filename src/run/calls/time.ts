import { errno } from '../errno.ts';
import { int, type Process, readWords, type SystemCalls, writeWords } from './call.ts';

const second = 1_000_000_000n;
const realClocks = [0, 5, 8, 11];
const monotonicClock = 1;
const processClock = 2;
const cpuClocks = [processClock, 3];
const retiredClock = 10;
const childrenOnly = -1;
const tick = second / 100n;
const lastClock = 11;
const absoluteTime = 1n;

export function timeCalls(guest: Process): SystemCalls {
  const started = process.hrtime.bigint();
  const startedAt = BigInt(Date.now()) * 1_000_000n;
  const usedBefore = process.cpuUsage();
  const now = (clock: number) => {
    if (cpuClocks.includes(clock)) {
      const { user, system } = process.cpuUsage(usedBefore);
      return 1000n * BigInt(user + system);
    }
    return process.hrtime.bigint() - started + (realClocks.includes(clock) ? startedAt : 0n);
  };
  const isClock = (clock: bigint) =>
    int(clock) >= 0 && int(clock) <= lastClock && int(clock) !== retiredClock;
  const store = (address: bigint, time: bigint, unit = 1n) => {
    if (address !== 0n) writeWords(guest, address, [time / second, (time % second) / unit]);
    return 0n;
  };
  const wait = (clock: bigint, flags: bigint, request: bigint) => {
    const [seconds = 0n, nanoseconds = 0n] = readWords(guest, request, 2);
    if (!isClock(clock) || nanoseconds >= second || seconds >> 63n) return errno.EINVAL;
    // With one thread, CPU time would never pass during the sleep.
    if (cpuClocks.includes(int(clock))) return errno.EINVAL;
    const time = seconds * second + nanoseconds - (flags & absoluteTime ? now(int(clock)) : 0n);
    if (time > 0n) guest.sleep(Number(time) / 1e6);
    return 0n;
  };
  return {
    '113 clock_gettime': (clock, address) =>
      isClock(clock) ? store(address, now(int(clock))) : errno.EINVAL,
    '114 clock_getres': (clock, address) => (isClock(clock) ? store(address, 1n) : errno.EINVAL),
    '169 gettimeofday': (address) => store(address, now(0), 1000n),
    '101 nanosleep': (request) => wait(BigInt(monotonicClock), 0n, request),
    '115 clock_nanosleep': wait,
    '153 times': (address) => {
      if (address !== 0n) writeWords(guest, address, [now(processClock) / tick, 0n, 0n, 0n]);
      return now(monotonicClock) / tick;
    },
    '165 getrusage': (who, address) => {
      if (Math.abs(int(who)) > 1) return errno.EINVAL;
      writeWords(guest, address, new Array<bigint>(18).fill(0n));
      return store(address, int(who) === childrenOnly ? 0n : now(processClock), 1000n);
    },
  };
}
