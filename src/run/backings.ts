// What stands behind the mappings that are not private zeros. It shows when pages are given back to the kernel.

export interface Backing {
  readonly start: bigint;
  readonly end: bigint;
  /** The bytes of the executable that were loaded here. Absent for shared memory. */
  readonly contents?: Uint8Array;
}

function clipped(backing: Backing, from: bigint, to: bigint): Backing[] {
  const start = from > backing.start ? from : backing.start;
  const end = to < backing.end ? to : backing.end;
  if (start >= end) return [];
  const contents = backing.contents?.subarray(Number(start - backing.start), Number(end - backing.start));
  return [{ start, end, contents }];
}

export class Backings {
  private all: Backing[] = [];

  add(backing: Backing): void {
    this.all.push(backing);
  }

  within(start: bigint, size: bigint): Backing[] {
    return this.all.flatMap((backing) => clipped(backing, start, start + size));
  }

  remove(start: bigint, size: bigint): void {
    this.all = this.all.flatMap((backing) => [
      ...clipped(backing, backing.start, start),
      ...clipped(backing, start + size, backing.end),
    ]);
  }

  move(start: bigint, size: bigint, target: bigint): void {
    const distance = target - start;
    const moved = this.within(start, size);
    this.remove(start, size);
    for (const each of moved) this.add({ ...each, start: each.start + distance, end: each.end + distance });
  }
}
