import { registerViews } from '../registers.ts';

export const laneWidths: Readonly<Record<string, number>> = { b: 8, h: 16, s: 32, d: 64, q: 128 };

/** The suffix that the latest line of `assembly` to name the register gives it, or else any suffix there. */
export function laneLetter(register: string, assembly: readonly string[]): string {
  const patterns = [...registerViews].flatMap(([spelling, view]) => {
    if (view.register.name !== register) return [];
    // A scalar such as `s3` has its size in its name.
    const sized = `\\b(?=${spelling}\\b)([bhsdq])`;
    return [`\\b${spelling}\\.\\d*([bhsdq])\\b`, ...(view.bits ? [sized] : [])];
  });
  const text = assembly.toReversed().join('\n');
  const own = new RegExp(patterns.join('|')).exec(text)?.slice(1).find(Boolean);
  return own ?? /\.\d*([bhsdq])\b/.exec(text)?.[1] ?? 'b';
}

/** Element 0 first. */
export function lanesOf(value: bigint, width: number, laneWidth: number): bigint[] {
  return Array.from({ length: width / laneWidth }, (_, lane) =>
    BigInt.asUintN(laneWidth, value >> BigInt(lane * laneWidth)),
  );
}
