// Which variables of a page hold a vector, a predicate or a float, so that they can be drawn like registers.
import type { Bits } from '../../asl/values.ts';
import { kindOf } from '../../runtime/registers.ts';
import type { Variable } from '../protocol.ts';
import type { MachineView } from './machine-view.ts';
import type { Operand } from './operands.ts';

/** The text of the width in a variable's declaration, in either dialect. */
export function declaredWidth(name: string, pseudocode: string): string {
  const width = String.raw`bits ?\(((?:[^()\n]|\([^()\n]*\))*)\)`;
  const declaration = new RegExp(String.raw`${width} +${name}\b|\b${name} *: *${width}`).exec(pseudocode);
  return declaration?.[1] ?? declaration?.[2] ?? '';
}

/** At a vector length of 256, a predicate is as wide as a word: only the declaration tells them apart. */
export function layoutOf(
  { width, value }: Bits,
  declared: string,
  operands: readonly Operand[],
  machine: MachineView,
): Variable['layout'] {
  const vectors = operands.filter(({ name }) => kindOf(name) === 'vector');
  const predicates = operands.filter(({ name }) => kindOf(name) === 'predicate');
  const holds = ({ name }: Operand) =>
    value !== 0n && BigInt.asUintN(width, BigInt(machine.read(name))) === value;
  const isScalable = /\b[PV]L\b/.test(declared);
  const predicate = predicates.find(holds) ?? predicates[0];
  if (isScalable && predicate && width === machine.widthOf(predicate.name))
    return { stride: predicate.laneWidth / 8, laneCount: (width * 8) / predicate.laneWidth, isBits: true };
  // A variable has the lanes of the register that it was read from, or else those of the destination.
  const vector = vectors.findLast(holds) ?? vectors[0];
  const isSized = !/^\d*$/.test(declared);
  const isArrangement = isSized && !/esize/.test(declared) && width === vector?.bits && !vector.isScalar;
  if (
    vector &&
    width > vector.laneWidth &&
    width % vector.laneWidth === 0 &&
    (isScalable || width >= 128 || isArrangement)
  )
    return {
      stride: vector.laneWidth,
      laneCount: width / vector.laneWidth,
      isBits: false,
      format: vector.format,
    };
  const alike = operands.filter((operand) => operand.laneWidth === width && !predicates.includes(operand));
  const [{ format } = {}] = alike;
  const isFloat =
    isSized && format && format !== 'integer' && alike.every((operand) => operand.format === format);
  return isFloat ? { stride: width, laneCount: 1, isBits: false, format } : undefined;
}
