// The overridden definitions, as `check` prints them for people.
import { namesByReason, type Overrides } from '../check/report/overrides.ts';
import { print } from './output.ts';

/** The runtime overrides fewer than this for any one reason. A second release overrides nearly every name. */
const mostNames = 150;
const lineLength = 100;

export function printOverrides(overrides: Overrides, everything: boolean): void {
  const { overridden, bypassed } = overrides;
  if (overridden.length === 0) return;
  print(`Overridden in the shared pseudocode, so that an edit has no effect: ${overridden.length}`);
  for (const { reason, names } of namesByReason(overrides)) {
    print(`  ${reason}`);
    print(
      everything || names.length <= mostNames ? wrap(names) : `    ${names.length} names; --all prints them`,
    );
  }
  if (bypassed.length > 0) {
    const rest = everything ? `\n${wrap(bypassed)}` : '; --all prints them';
    print(`In force, but called there only by overridden definitions: ${bypassed.length}${rest}`);
  }
  print('');
}

function wrap(names: readonly string[]): string {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last && last.length + name.length < lineLength) lines[lines.length - 1] = `${last} ${name}`;
    else lines.push(`    ${name}`);
  }
  return lines.join('\n');
}
