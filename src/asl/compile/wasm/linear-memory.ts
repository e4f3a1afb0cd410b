// The one WebAssembly memory that compiled code works in: the host's registers, the compiled code's own tables,
// and then room for the host's memory. It never grows, so views of it stay valid. Untouched pages cost nothing.
import { Declined } from '../ir/builder.ts';
import { hasWebAssembly, type Shared } from './assembler.ts';

const kibibyte = 1024;
const mebibyte = 1024 * kibibyte;
const wasmPage = 64 * kibibyte;

/** Addresses of the fixed parts. The host's banks come first, at 0. */
export const layout = {
  /** Where the next entry of the undo log goes. */
  undoTop: mebibyte,
  /** What is left of the limit on the pseudocode's steps. */
  stepsLeft: mebibyte + 8,
  /** What is left of the instructions that a run of regions may complete. */
  fuel: mebibyte + 16,
  /** The last address in the host's memory that a region tried before it bailed out. */
  lastAddress: mebibyte + 24,
  /** A subroutine puts its own number here to ask for its next version. */
  wantedSubroutine: mebibyte + 32,
  deferredFlags: mebibyte + 64,
  undoLog: mebibyte + kibibyte,
  undoLogEnd: 2 * mebibyte,
  /** Scratch room lives for one instruction, so all regions share it. */
  scratch: 2 * mebibyte,
  scratchEnd: 4 * mebibyte,
  statics: 4 * mebibyte,
  staticsEnd: 96 * mebibyte,
  readPages: 96 * mebibyte,
  writePages: 112 * mebibyte,
  heap: 128 * mebibyte,
} as const;

/** Every address must be a positive int32. */
const maxBytes = 2047 * mebibyte;

export class LinearMemory implements Shared {
  readonly buffer: ArrayBuffer;
  readonly view: DataView;
  readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
  /** Raise this to keep clear of the bytes that stored code uses. */
  nextStatic: number = layout.statics;

  private constructor(readonly memory: WebAssembly.Memory) {
    this.buffer = memory.buffer;
    this.view = new DataView(this.buffer);
  }

  /** With room for about `heapBytes` of the host's memory. Gives nothing if the engine cannot run or hold it. */
  static create(heapBytes: number): LinearMemory | undefined {
    if (!hasWebAssembly()) return undefined;
    const pages = Math.ceil(Math.min(layout.heap + heapBytes, maxBytes) / wasmPage);
    try {
      return new LinearMemory(new WebAssembly.Memory({ initial: pages, maximum: pages }));
    } catch (thrown) {
      if (thrown instanceof RangeError) return undefined;
      throw thrown;
    }
  }

  /** Zeroed bytes that are never given back. */
  allocateStatic(length: number): number {
    const start = this.nextStatic;
    if (start + length > layout.staticsEnd) throw new Declined('there is no room for more compiled code');
    this.nextStatic += 16 * Math.ceil(length / 16);
    return start;
  }
}
