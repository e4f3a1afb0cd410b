import { errno } from '../errno.ts';
import { sleep } from '../streams.ts';
import { int, type Process, readWords, type SystemCalls, writeWords } from './call.ts';

const second = 1_000_000_000n;
const realClocks = [0, 5, 8, 11];
const lastClock = 11;
const absoluteTime = 1n;

export function timeCalls(guest: Process): SystemCalls {
  const started = process.hrtime.bigint();
  const startedAt = BigInt(Date.now()) * 1_000_000n;
  // One thread that never waits has used as much CPU time as has passed, so those clocks are one.
  const now = (clock: number) =>
    process.hrtime.bigint() - started + (realClocks.includes(clock) ? startedAt : 0n);
  const isClock = (clock: bigint) => int(clock) >= 0 && int(clock) <= lastClock;
  const store = (address: bigint, time: bigint, unit = 1n) => {
    if (address !== 0n) writeWords(guest, address, [time / second, (time % second) / unit]);
    return 0n;
  };
  const wait = (clock: bigint, flags: bigint, request: bigint) => {
    const [seconds = 0n, nanoseconds = 0n] = readWords(guest, request, 2);
    if (!isClock(clock) || nanoseconds >= second || seconds >> 63n) return errno.EINVAL;
    const time = seconds * second + nanoseconds - (flags & absoluteTime ? now(int(clock)) : 0n);
    if (time > 0n) sleep(Math.ceil(Number(time) / 1e6));
    return 0n;
  };
  return {
    '113 clock_gettime': (clock, address) =>
      isClock(clock) ? store(address, now(int(clock))) : errno.EINVAL,
    '114 clock_getres': (clock, address) => (isClock(clock) ? store(address, 1n) : errno.EINVAL),
    '169 gettimeofday': (address) => store(address, now(0), 1000n),
    '101 nanosleep': (request) => wait(1n, 0n, request),
    '115 clock_nanosleep': wait,
    '153 times': (address) => {
      const ticks = now(1) / (second / 100n);
      if (address !== 0n) writeWords(guest, address, [ticks, 0n, 0n, 0n]);
      return ticks;
    },
    '165 getrusage': (_, address) => {
      writeWords(guest, address, new Array<bigint>(18).fill(0n));
      return store(address, now(1), 1000n);
    },
  };
}
