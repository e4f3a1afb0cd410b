// Finds what a result rests on, by running the snippet again with other answers to what the pages leave open.
import type { Result } from '../../instructions/execute/cases.ts';
import { type Choice, type Choices, isNumber } from '../../runtime/choices.ts';
import type { State } from '../../runtime/state/json-state.ts';
import type { Hooks } from './watch.ts';

/** Runs the snippet from its first state, with these hooks on the machine. */
export type Rerun = (hooks: Hooks) => Result;

/** What comes out otherwise when unspecified bits are ones instead of zeros was not specified. */
export function unspecifiedIn({ changed }: Result, rerun: Rerun): string[] {
  return differingNames(changed, rerun({ fill: () => -1n }).changed);
}

/** Tells people of a result's `unspecified` registers. */
export function describeUnspecified(names: readonly string[]): string {
  return `the page leaves ${names.join(', ')} wholly or partly open; shown is the result when UNKNOWN bits are 0`;
}

/** A note for each of the consulted choices for which another value gives another result. */
export function choiceNotes(
  result: Result,
  consulted: Iterable<Choice>,
  inForce: Choices,
  rerun: Rerun,
): string[] {
  const involved = new Set([...consulted].flatMap((choice) => [...inForce.behind(choice), choice]));
  return [...involved].flatMap((choice) => {
    const { name, value } = choice;
    const other = valuesToTry(choice).find((tried) => {
      const choices = inForce.with(name, tried);
      const { status, changed } = rerun({ onChoice: (asked) => choices.get(asked.name).value });
      return status !== result.status || differingNames(result.changed, changed).length > 0;
    });
    if (other === undefined) return [];
    const setting = /^[\w-]+$/.test(name) ? `${name}=${other}` : `'${name}=${other}'`;
    return `the result rests on an implementation's choice, here ${name}=${value}; --choose ${setting} gives another`;
  });
}

/** Of a long list of values, the ends stand for the rest. */
function valuesToTry({ value, alternatives }: Choice): readonly string[] {
  if (alternatives.length > 4) return [...alternatives.slice(0, 2), ...alternatives.slice(-1)];
  if (alternatives.length > 0 || !isNumber(value)) return alternatives;
  return [...new Set([0n, BigInt(value) ^ 1n])].filter((other) => other !== BigInt(value)).map(String);
}

function differingNames(first: State, second: State): string[] {
  const names = [...new Set([...Object.keys(first), ...Object.keys(second)])];
  return names.filter((name) => JSON.stringify(first[name]) !== JSON.stringify(second[name]));
}
