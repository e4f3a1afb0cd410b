// From steps to a function that can be called.
import type { Host } from '../../host.ts';
import type { Node } from '../ir/node.ts';
import { allSteps, type Linked, type Steps } from '../ir/steps.ts';
import { Bindings } from './bindings.ts';
import { nameOf } from './expressions.ts';
import { prune } from './prune.ts';
import { writeBody } from './source.ts';

/** The run must be rolled back and left to the interpreter. */
export const bailOut = Symbol('bail out');

interface Surroundings {
  readonly host: Host;
  /** The steps that the current run may still take. */
  readonly fuel: Int32Array;
}

interface Heading {
  /** Only a subroutine has one. Other compiled code calls it by this. */
  readonly name?: string;
  readonly parameters: readonly Node[];
}

export function link<Run>(
  steps: Steps,
  { host, fuel }: Surroundings,
  { name, parameters }: Heading,
): Linked<Run> {
  const kept = prune(steps);
  const bindings = new Bindings({ bailOut, fuel, journal: host.journal });
  const header = `function ${name ?? 'run'}(${parameters.map(nameOf).join(', ')}) {`;
  const source = [header, ...writeBody(kept, bindings, name !== undefined), '}'].join('\n');
  const called = allSteps(kept).flatMap((step) => (step.kind === 'call' ? [...step.callee.sources] : []));
  return {
    name,
    run: evaluateSource(source, bindings.values()),
    sources: new Set([source, ...called]),
  };
}

/** The function that `source` spells, with `names` bound around it. */
export function evaluateSource<Run>(source: string, names: ReadonlyMap<string, unknown>): Run {
  // V8 treats such names as constants only in a function that is made once, and it reuses equal source.
  const unique = `// ${Math.random()}`;
  const text = `'use strict'; const [${[...names.keys()].join(', ')}] = values; return (${source}); ${unique}`;
  return new Function('values', text)([...names.values()]);
}
