// The Reference's side-effect analysis: which expressions are pure, read-only or symbolically evaluable.
import type { Span } from '../../../asl/source.ts';
import type { Scope } from './scope.ts';

/**
 * One thing that keeps a text from being pure. Reading something `immutable` leaves it symbolically
 * evaluable, reading something `mutable` leaves it read-only, and a `write` leaves it neither.
 */
export interface Effect {
  readonly kind: 'immutable' | 'mutable' | 'write';
  readonly node: Span;
  /** Completes "it …", as in "it reads the variable `x`". */
  readonly action: string;
  /** It does not outlast its routine. */
  readonly isLocal?: boolean;
}

export type Purity = 'pure' | 'symbolically evaluable' | 'read-only';

const forbidden: Record<Purity, readonly Effect['kind'][]> = {
  pure: ['immutable', 'mutable', 'write'],
  'symbolically evaluable': ['mutable', 'write'],
  'read-only': ['write'],
};

export function breach(effects: readonly Effect[], purity: Purity): Effect | undefined {
  return effects.find(({ kind }) => forbidden[purity].includes(kind));
}

export function reportBreach(
  scope: Scope,
  effects: readonly Effect[],
  purity: Purity,
  subject: string,
): void {
  const effect = breach(effects, purity);
  if (!effect) return;
  const hint = effect.isLocal && effect.kind === 'mutable' ? 'copy it with `let` first' : undefined;
  scope.fault(effect.node, 'purity', `${subject} must be ${purity}, but it ${effect.action}`, hint);
}

/** Checks some text, which `subject` describes and which must have this purity. */
export function requiring<Result>(
  scope: Scope,
  purity: Purity,
  subject: string,
  check: () => Result,
): Result {
  const { result, effects } = scope.watching(check);
  reportBreach(scope, effects, purity, subject);
  return result;
}
