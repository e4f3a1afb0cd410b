// The calls that map, protect and give back memory. They refuse what Linux 6.1 refuses.
import { type Permissions, readWrite } from '../../runtime/memory.ts';
import { type GuestMemory, pageDown, pageUp, stackSize, stackTop } from '../address-space.ts';
import { errno } from '../errno.ts';
import { int, type Process, type SystemCalls } from './call.ts';

const mapType = { mask: 0xfn, shared: 1n, private: 2n };
const mapFlag = {
  fixed: 0x10n,
  anonymous: 0x20n,
  growsDown: 0x100n,
  hugePages: 0x40000n,
  fixedNoReplace: 0x100000n,
};
/** PROT_BTI and PROT_MTE are not among the known bits, since their features are not advertised. */
const protection = { read: 1n, write: 2n, execute: 4n, known: 0xfn, growsDown: 0x1000000n };
const remapFlag = { mayMove: 1n, known: 7n };
const advice = { dontNeed: 4, free: 8, remove: 9, dontNeedLocked: 24 };

const isAdvice = (number: number) => (number >= 0 && number <= 4) || (number >= 8 && number <= 25);

function permissionsOf(bits: bigint): Permissions {
  return {
    read: (bits & (protection.read | protection.write)) !== 0n,
    write: (bits & protection.write) !== 0n,
    execute: (bits & protection.execute) !== 0n,
  };
}

function isRange(start: bigint, length: bigint): boolean {
  return start === pageDown(start) && start + length <= stackTop;
}

export function memoryCalls({ guest }: Process): SystemCalls {
  const { memory, backings } = guest;
  const isFree = (start: bigint, size: bigint) => guest.mappedBytes(start, size) === 0n;
  const isMapped = (start: bigint, size: bigint) => guest.mappedBytes(start, size) === size;
  const unmap = (start: bigint, size: bigint) => {
    memory.unmap(start, Number(size));
    backings.remove(start, size);
  };
  /** For a call that changes nothing that shows here, once its range has been checked. */
  const onRange = (start: bigint, length: bigint) => {
    if (!isRange(start, length)) return errno.EINVAL;
    return isMapped(start, pageUp(length)) ? 0n : errno.ENOMEM;
  };
  const lock = (start: bigint, length: bigint) => onRange(pageDown(start), start - pageDown(start) + length);
  return {
    '214 brk': (wanted) => {
      if (wanted < guest.heapStart) return guest.heapEnd;
      const from = pageUp(guest.heapEnd);
      const to = pageUp(wanted);
      if (to < from) unmap(to, from - to);
      else if (!isFree(from, to - from) || !guest.map(from, to - from, readWrite)) return guest.heapEnd;
      guest.heapEnd = wanted;
      return wanted;
    },
    '222 mmap': (hint, length, bits, flags, _descriptor, offset) => {
      const size = pageUp(length);
      const has = (flag: bigint) => (flags & flag) !== 0n;
      const type = flags & mapType.mask;
      if (offset !== pageDown(offset)) return errno.EINVAL;
      if (!has(mapFlag.anonymous)) return errno.EBADF;
      const isFixed = has(mapFlag.fixed | mapFlag.fixedNoReplace);
      if (size === 0n || (isFixed && !isRange(hint, size))) return errno.EINVAL;
      if (has(mapFlag.fixedNoReplace) && !isFree(hint, size)) return errno.EEXIST;
      if (type !== mapType.private && (type !== mapType.shared || has(mapFlag.growsDown)))
        return errno.EINVAL;
      if (has(mapFlag.hugePages)) return errno.ENOMEM;
      const takesHint = isFixed || (hint !== 0n && isRange(hint, size) && isFree(hint, size));
      const start = takesHint ? hint : guest.findFree(size);
      if (!guest.map(start, size, permissionsOf(bits))) return errno.ENOMEM;
      backings.remove(start, size);
      if (type === mapType.shared) backings.add({ start, end: start + size });
      return start;
    },
    '215 munmap': (start, length) => {
      if (length === 0n || !isRange(start, length)) return errno.EINVAL;
      unmap(start, pageUp(length));
      return 0n;
    },
    '226 mprotect': (start, length, bits) => {
      const stackBottom = stackTop - stackSize;
      const allowed = protection.known | (start >= stackBottom ? protection.growsDown : 0n);
      if (length !== 0n && (bits & ~allowed) !== 0n) return errno.EINVAL;
      const refusal = onRange(start, length);
      if (refusal !== 0n) return refusal;
      const from = bits & protection.growsDown ? stackBottom : start;
      memory.protect(from, Number(start + pageUp(length) - from), permissionsOf(bits));
      return 0n;
    },
    '216 mremap': (start, oldLength, newLength, flags) => {
      const oldSize = pageUp(oldLength);
      const size = pageUp(newLength);
      const region = memory.regionAt(start);
      if ((flags & ~remapFlag.known) !== 0n) return errno.EINVAL;
      if (flags > remapFlag.mayMove) return undefined;
      if (size === 0n || !isRange(start, oldSize)) return errno.EINVAL;
      if (!region || !isMapped(start, oldSize)) return errno.EFAULT;
      if (size < oldSize) unmap(start + size, oldSize - size);
      if (size <= oldSize) return start;
      const growsInPlace = isRange(start, size) && isFree(start + oldSize, size - oldSize);
      if (!growsInPlace && flags !== remapFlag.mayMove) return errno.ENOMEM;
      const target = growsInPlace ? start : guest.findFree(size);
      if (!guest.map(target + oldSize, size - oldSize, region)) return errno.ENOMEM;
      if (growsInPlace) return target;
      guest.move(start, oldSize, target);
      backings.move(start, oldSize, target);
      return target;
    },
    '233 madvise': (start, length, kind) => {
      if (!isAdvice(int(kind))) return errno.EINVAL;
      return onRange(start, length) || advise(guest, start, pageUp(length), int(kind));
    },
    '227 msync': onRange,
    '228 mlock': lock,
    '229 munlock': lock,
  };
}

/** Only the advice that gives pages back changes anything that shows. */
function advise(guest: GuestMemory, start: bigint, size: bigint, kind: number): bigint {
  const backed = guest.backings.within(start, size);
  const shared = backed.filter(({ contents }) => !contents).sort((a, b) => Number(a.start - b.start));
  if (kind === advice.free && backed.length > 0) return errno.EINVAL;
  if (kind === advice.remove) {
    if (shared.reduce((sum, part) => sum + part.end - part.start, 0n) !== size) return errno.EINVAL;
    reload(guest, start, start + size);
  }
  if (kind === advice.dontNeed || kind === advice.dontNeedLocked) {
    // Shared memory keeps its contents.
    let from = start;
    for (const part of shared) {
      reload(guest, from, part.start);
      from = part.end;
    }
    reload(guest, from, start + size);
  }
  return 0n;
}

/** Puts back what the pages held when they were mapped: the executable's bytes, or zeros. */
function reload(guest: GuestMemory, from: bigint, to: bigint): void {
  for (const part of guest.partsOf(from, to - from)) {
    const size = part.end - part.start;
    guest.map(part.start, size, readWrite);
    for (const { start, contents } of guest.backings.within(part.start, size)) {
      if (contents) guest.memory.write(start, contents);
    }
    guest.memory.protect(part.start, Number(size), part);
  }
}
