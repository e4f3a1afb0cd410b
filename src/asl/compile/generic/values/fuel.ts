// Generic code reports no errors and keeps no exact count of steps. In any doubt it bails out to the interpreter.

export const bailingOut = Object.freeze({ reason: 'bail-out' });

export function bailOut(): never {
  throw bailingOut;
}

/** The steps that the current run may still take. Runs never overlap, so one count serves all. */
export const fuel = new Int32Array(1);

export function spend(steps: number): void {
  const left = (fuel[0] as number) - steps;
  if (left < 0) bailOut();
  fuel[0] = left;
}
