// The processor for a snippet, which may loop for long: it uses as much of the compiler as the browser allows.
import { layout } from '../../asl/compile/wasm/linear-memory.ts';
import { pageSize } from '../../asl/host.ts';
import { Processor, type ProcessorOptions } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';

/** For the window, a stack and the snippet's data. Anything more lies outside, which is only slower. */
const heapBytes = 8 * 2 ** 20;

/** A server can send a policy that is stricter than the page's own. */
function mayMakeFunctions(): boolean {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

export const canCompile = mayMakeFunctions();

/** With WebAssembly regions, or else with JavaScript closures alone. */
export function fastProcessor(spec: Spec, options: ProcessorOptions): Processor {
  const engine = canCompile ? 'auto' : 'interpret';
  const processor = new Processor(spec, { ...options, engine }).withLinearMemory(heapBytes);
  const buffer = processor.linearMemory?.buffer;
  let next: number = layout.heap;
  processor.machine.memory.allocate = (length) => {
    const start = next;
    next += pageSize * Math.ceil(length / pageSize);
    return buffer && next <= buffer.byteLength
      ? new Uint8Array(buffer, start, length)
      : new Uint8Array(length);
  };
  return processor;
}
