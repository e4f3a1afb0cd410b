import type { Permissions } from '../../runtime/memory.ts';
import { readWrite } from '../../runtime/memory.ts';
import { pageDown, pageUp, stackTop } from '../address-space.ts';
import { errno } from '../errno.ts';
import type { Process, SystemCalls } from './call.ts';

const mapFlag = { fixed: 0x10n, anonymous: 0x20n, fixedNoReplace: 0x100000n };
const remapMayMove = 1n;
const adviseDontNeed = 4n;

function permissionsOf(protection: bigint): Permissions {
  return {
    read: (protection & 3n) !== 0n,
    write: (protection & 2n) !== 0n,
    execute: (protection & 4n) !== 0n,
  };
}

function isRange(start: bigint, length: bigint): boolean {
  return start === pageDown(start) && start + length <= stackTop;
}

export function memoryCalls({ guest }: Process): SystemCalls {
  const { memory } = guest;
  const isFree = (start: bigint, size: bigint) => guest.mappedBytes(start, size) === 0n;
  const isMapped = (start: bigint, size: bigint) => guest.mappedBytes(start, size) === size;
  return {
    '214 brk': (wanted) => {
      if (wanted < guest.heapStart) return guest.heapEnd;
      const [from, to] = [pageUp(guest.heapEnd), pageUp(wanted)];
      if (to < from) memory.unmap(to, Number(from - to));
      else if (!isFree(from, to - from) || !guest.map(from, to - from, readWrite)) return guest.heapEnd;
      guest.heapEnd = wanted;
      return wanted;
    },
    '222 mmap': (hint, length, protection, flags) => {
      const size = pageUp(length);
      if ((flags & mapFlag.anonymous) === 0n) return errno.EBADF;
      const isFixed = (flags & (mapFlag.fixed | mapFlag.fixedNoReplace)) !== 0n;
      if (size === 0n || (isFixed && !isRange(hint, size))) return errno.EINVAL;
      if ((flags & mapFlag.fixedNoReplace) !== 0n && !isFree(hint, size)) return errno.EEXIST;
      const takesHint = isFixed || (hint !== 0n && isRange(hint, size) && isFree(hint, size));
      const start = takesHint ? hint : guest.findFree(size);
      return guest.map(start, size, permissionsOf(protection)) ? start : errno.ENOMEM;
    },
    '215 munmap': (start, length) => {
      if (length === 0n || !isRange(start, length)) return errno.EINVAL;
      memory.unmap(start, Number(pageUp(length)));
      return 0n;
    },
    '226 mprotect': (start, length, protection) => {
      if (!isRange(start, length)) return errno.EINVAL;
      if (!isMapped(start, pageUp(length))) return errno.ENOMEM;
      memory.protect(start, Number(pageUp(length)), permissionsOf(protection));
      return 0n;
    },
    '216 mremap': (start, oldLength, newLength, flags) => {
      const [oldSize, size] = [pageUp(oldLength), pageUp(newLength)];
      const region = memory.regionAt(start);
      if (flags > remapMayMove) return undefined;
      if (size === 0n || !isRange(start, oldSize)) return errno.EINVAL;
      if (!region || !isMapped(start, oldSize)) return errno.EFAULT;
      if (size < oldSize) memory.unmap(start + size, Number(oldSize - size));
      if (size <= oldSize) return start;
      const growsInPlace = isRange(start, size) && isFree(start + oldSize, size - oldSize);
      if (!growsInPlace && flags !== remapMayMove) return errno.ENOMEM;
      const target = growsInPlace ? start : guest.findFree(size);
      if (!guest.map(target + oldSize, size - oldSize, region)) return errno.ENOMEM;
      if (!growsInPlace) guest.move(start, oldSize, target);
      return target;
    },
    '233 madvise': (start, length, advice) => {
      if (!isRange(start, length)) return errno.EINVAL;
      if (!isMapped(start, pageUp(length))) return errno.ENOMEM;
      // Pages that are given back read as zeros afterwards; all other advice changes nothing that shows.
      if (advice === adviseDontNeed)
        for (const part of guest.partsOf(start, pageUp(length)))
          guest.map(part.start, BigInt(part.bytes.length), part);
      return 0n;
    },
  };
}
