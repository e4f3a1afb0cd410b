// Values to try an instruction on: small numbers that differ between lanes and registers.
import { registers } from '../../runtime/registers.ts';
import { floatBits } from '../../runtime/state/float-text.ts';
import { memoryWindow } from '../protocol.ts';
import type { Operand } from './operands.ts';

/** `width` is the whole register's. A base register points into the window of memory. */
export function sampleValue(operand: Operand, width: number): bigint {
  const { name, bits = width, laneWidth, addressPart, format } = operand;
  const { kind, index = 0, count, isMonotonic } = registers.get(name) ?? {};
  const base = addressPart === 0 ? memoryWindow.start : 0n;
  if (name === 'memory') return packed(width, 8, (lane) => BigInt(lane % 256));
  if (isMonotonic) return packed(width, 1, () => 1n);
  if (!count) return base;
  if (kind === 'predicate') return packed(width, laneWidth / 8, (lane) => BigInt((lane + index) % 4 !== 2));
  if (kind === 'integer') return base || BigInt(index + 2);
  return packed(bits, laneWidth, (lane) => {
    if (addressPart !== undefined) return base + BigInt(lane * 8);
    const value = (lane + 1) * (index + 1);
    if (format !== 'float' && format !== 'bfloat') return BigInt(value);
    return floatBits(`${value}.5${format === 'bfloat' ? 'bf16' : ''}`, laneWidth) ?? BigInt(value);
  });
}

function packed(width: number, laneWidth: number, laneValue: (lane: number) => bigint): bigint {
  let value = 0n;
  for (let lane = width / laneWidth - 1; lane >= 0; lane--) {
    value = (value << BigInt(laneWidth)) | BigInt.asUintN(laneWidth, laneValue(lane));
  }
  return value;
}
