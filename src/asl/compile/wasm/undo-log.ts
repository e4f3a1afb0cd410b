// The journal of WebAssembly code. Before a write that a failure can follow, the old bytes go into a log in linear
// memory. An entry holds 16 bytes from the place written, then its address, and then how many bytes were written.
import type { Assembler } from './assembler.ts';
import { type LinearMemory, layout } from './linear-memory.ts';

const entryBytes = 24;
const addressField = 16;
const sizeField = 20;

export function emitLogReset(code: Assembler): void {
  code.storeAt('i32.store', layout.undoTop, () => code.i32(layout.undoLog));
}

/**
 * Logs `length` bytes from `offset` beyond the address in the local `base`, or branches to `whenFull`.
 * `top` is an i32 local to work in.
 */
export function emitLogEntries(
  code: Assembler,
  base: number,
  offset: number,
  length: number,
  top: number,
  whenFull: unknown,
): void {
  const count = Math.ceil(length / 16);
  code.loadAt('i32.load', layout.undoTop).emit('local.tee', top);
  code
    .i32(layout.undoLogEnd - count * entryBytes)
    .emit('i32.ge_u')
    .branch(whenFull, 'br_if');
  for (let index = 0; index < count; index++) {
    const entry = index * entryBytes;
    const start = offset + 16 * index;
    code.get(top).get(base).access('v128.load', start).access('v128.store', entry);
    code
      .get(top)
      .get(base)
      .i32(start)
      .emit('i32.add')
      .access('i32.store', entry + addressField);
    code
      .get(top)
      .i32(Math.min(length - 16 * index, 16))
      .access('i32.store', entry + sizeField);
  }
  code.storeAt('i32.store', layout.undoTop, () =>
    code
      .get(top)
      .i32(count * entryBytes)
      .emit('i32.add'),
  );
}

/** Undoes the writes that were logged since the top of the log was at `mark`. */
export function unwindLog({ view }: LinearMemory, mark: number = layout.undoLog): void {
  for (let entry = view.getInt32(layout.undoTop, true) - entryBytes; entry >= mark; entry -= entryBytes) {
    const address = view.getInt32(entry + addressField, true);
    for (let at = view.getInt32(entry + sizeField, true) - 1; at >= 0; at--)
      view.setUint8(address + at, view.getUint8(entry + at));
  }
  view.setInt32(layout.undoTop, mark, true);
}
