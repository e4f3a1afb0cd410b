export const laneWidths: Readonly<Record<string, number>> = { b: 8, h: 16, s: 32, d: 64, q: 128 };

/** The suffix that the latest line of `assembly` to name the register gives it, or else any suffix there. */
export function laneLetter(register: string, assembly: readonly string[]): string {
  const [, file = register, number = ''] = /^([zp])(\d+)$/.exec(register) ?? [];
  const patterns =
    file === 'z'
      ? [`\\b[zv]${number}\\.\\d*([bhsdq])\\b`, `\\b([bhsdq])${number}\\b`]
      : [`\\b${file}n?${number}\\.([bhsdq])\\b`];
  const text = assembly.toReversed().join('\n');
  const found = [...patterns, '\\.\\d*([bhsdq])\\b'].map((pattern) => new RegExp(pattern).exec(text)?.[1]);
  return found.find(Boolean) ?? 'b';
}

/** Element 0 first. */
export function lanesOf(value: bigint, width: number, laneWidth: number): bigint[] {
  return Array.from({ length: width / laneWidth }, (_, lane) =>
    BigInt.asUintN(laneWidth, value >> BigInt(lane * laneWidth)),
  );
}
