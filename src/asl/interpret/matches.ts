// Matches a value against a pattern.
import { ValueError } from '../diagnostic.ts';
import { applyBinary, equal } from '../operators.ts';
import type { Pattern } from '../resolve/tree.ts';
import type { Place } from '../source.ts';
import type { Bits, Value } from '../values.ts';
import { evaluate } from './evaluate.ts';
import type { Run } from './run.ts';

export function matches(run: Run, value: Value, pattern: Pattern, place: Place): boolean {
  switch (pattern.kind) {
    case 'any':
      return true;
    case 'equal': {
      const other = evaluate(run, pattern.value);
      run.place = pattern.value.place;
      return equal(value, other);
    }
    case 'mask': {
      const bits = value as Bits;
      if (bits.width === pattern.width) return (bits.value & pattern.mask) === pattern.value;
      run.place = place;
      throw new ValueError(
        'width',
        `cannot match bits(${bits.width}) against a mask of ${pattern.width} bits`,
      );
    }
    case 'range':
      if (pattern.low && applyBinary('<', value, evaluate(run, pattern.low))) return false;
      return !pattern.high || !applyBinary('>', value, evaluate(run, pattern.high));
    case 'set':
      return pattern.patterns.some((item) => matches(run, value, item, place));
    case 'tuple':
      return pattern.patterns.every((item, index) =>
        matches(run, (value as Value[])[index] as Value, item, place),
      );
    case 'not':
      return !matches(run, value, pattern.pattern, place);
  }
}
