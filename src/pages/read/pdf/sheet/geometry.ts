// Transforms and paths, in the notation of ISO 32000, section 8.3.

export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Border {
  readonly x: number;
  readonly top: number;
  readonly bottom: number;
}

export const identity: Matrix = [1, 0, 0, 1, 0, 0];

/** How pdf.js encodes a path: each step is one of these codes, followed by its coordinates. */
const pathSteps = { moveTo: 0, lineTo: 1, curveTo: 2, quadraticCurveTo: 3, closePath: 4 };
const coordinateCounts = [2, 2, 6, 4, 0];

/** The upright strokes of a path. A border is drawn as a line, as a thin rectangle or as a side of a box. */
export function sidesOf(path: ArrayLike<number>, matrix: Matrix): Border[] {
  const sides: Border[] = [];
  let first = identity;
  let last = identity;
  for (let index = 0; index < path.length; ) {
    const step = path[index] ?? pathSteps.closePath;
    index += 1 + (coordinateCounts[step] ?? 0);
    const point =
      step === pathSteps.closePath
        ? first
        : product([1, 0, 0, 1, path[index - 2] ?? 0, path[index - 1] ?? 0], matrix);
    const [, , , , x, y] = point;
    const [, , , , fromX, fromY] = last;
    const isStraight = step === pathSteps.lineTo || step === pathSteps.closePath;
    if (isStraight && Math.abs(x - fromX) < 0.1 && Math.abs(y - fromY) > 2)
      sides.push({ x, top: Math.min(y, fromY), bottom: Math.max(y, fromY) });
    if (step === pathSteps.moveTo) first = point;
    last = point;
  }
  return sides;
}

export function matrixOf(values: ArrayLike<number>): Matrix {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = Array.from(values);
  return [a, b, c, d, e, f];
}

/** The transform that applies the first matrix, and then the second. */
export function product([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + l];
}
