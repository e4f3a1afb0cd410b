// How an instruction sees a register that it writes: by its operands, and by what its pseudocode did.
import { expandRange } from '../../instructions/assembly/lists.ts';
import type { Page } from '../../pages/page.ts';
import { registerViews } from '../../runtime/registers.ts';
import { laneLetter, laneWidths } from '../../runtime/state/lanes.ts';
import type { NumberFormat } from '../execution/witness.ts';

export interface View {
  /** As the operand spells it, without lanes: `s0`, `v0`, `w3`, `pn8`. */
  readonly name: string;
  /** The low bits that the operand names, if not all. */
  readonly bits?: number;
  /** The size of a lane. A scalar has none. */
  readonly letter?: string;
  /** Absent if the instruction only moved the bits. */
  readonly format?: NumberFormat;
}

/** Nothing if no operand names the register. */
export function operandView(register: string, assembly: string): View | undefined {
  const operands = expandRanges(assembly).matchAll(/(?<=[ {[])([a-z]+\d*)(?:\.(\d*)([bhsdq]))?\b/g);
  for (const [, name = '', count, letter] of operands) {
    const view = registerViews.get(name);
    if (view?.register.name !== register) continue;
    const bits = count && letter ? Number(count) * (laneWidths[letter] ?? 0) : view.bits;
    const isScalar = view.bits !== undefined || name !== register;
    return { name, bits, letter: letter ?? (isScalar ? undefined : laneLetter(register, [assembly])) };
  }
  return undefined;
}

/** The whole register, in the lanes that the text has anywhere. */
export function wholeView(register: string, assembly: string): View {
  return { name: register, letter: laneLetter(register, [assembly]) };
}

/** A move of a floating-point value calls no routine, but its page or its constant says what it moves. */
export function impliedFormat(page: Page | undefined, assembly: string): NumberFormat | undefined {
  const isFloat =
    /^floating-point (?:move|conditional select)/i.test(page?.description[0] ?? '') ||
    /#-?\d+\.\d/.test(assembly);
  return isFloat ? 'float' : undefined;
}

/** `{ z0.s - z3.s }` also names the two between. */
export function expandRanges(assembly: string): string {
  return assembly.replace(/([a-z]+\d+\.\w+) - ([a-z]+\d+\.\w+)/g, (range) => expandRange(range).join(', '));
}
