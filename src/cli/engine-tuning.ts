// The command owns its process, so it may tune V8. The library never does.
import { setFlagsFromString } from 'node:v8';

/**
 * Under `run`, JavaScript only warms a program up and compiles it, and the lasting work is WebAssembly's. V8 would
 * spend more on optimising that JavaScript than it wins back.
 */
export function optimiseJavaScriptLess(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later versions do not have this flag, and would say so on standard error.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=400000');
}
