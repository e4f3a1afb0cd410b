// Making a node again from other operands, so that it is simplified afresh.
import type { Node, Term } from '../node.ts';
import type { OperationName } from '../operations.ts';
import { narrow } from './apply.ts';
import {
  add,
  bitLength,
  countOnes,
  divide,
  multiply,
  shiftLeft,
  shiftRight,
  signed,
  subtract,
} from './arithmetic.ts';
import { and, equal, less, or, xor } from './logic.ts';
import { select } from './select.ts';

/** What had no range gets one only if it is now this small. */
const maxRegainedBits = 63;

const binary = { add, subtract, divide, and, or, xor, shiftRight, equal, less };

export function rebuilt(node: Node, name: OperationName, [a = 0n, b = 0n, c = 0n]: readonly Term[]): Term {
  const maxBits = node.range ? Infinity : maxRegainedBits;
  switch (name) {
    case 'multiply':
      return multiply(a, b, maxBits);
    case 'shiftLeft':
      return shiftLeft(a, b, maxBits);
    case 'signed':
      return signed(a, Number(b));
    case 'select':
      return select(a, b, c);
    case 'bitLength':
      return bitLength(a);
    case 'countOnes':
      return countOnes(a);
    case 'assume':
      return narrow(a, b as bigint, c as bigint);
    default:
      return binary[name](a, b);
  }
}
