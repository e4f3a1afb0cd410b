import { Library } from './api/library.ts';
import type { Aslrun, LoadOptions } from './api/types.ts';
import { loadSpec } from './files/load-spec.ts';

export type * from './api/diff-types.ts';
export type * from './api/prove-types.ts';
export type * from './api/run-types.ts';
export type * from './api/types.ts';
export { InputError } from './asl/diagnostic.ts';

/** Opens pages and definitions. It and every method throw an `InputError` for a wrong call or unreadable input. */
export async function load(options: LoadOptions = {}): Promise<Aslrun> {
  return new Library(await loadSpec(options.spec), options);
}
