// The local names, the side effects and the faults of the text that is being checked.
import { type Diagnostic, diagnosticAt } from '../../../asl/diagnostic.ts';
import { mentionsIn } from '../../../asl/resolve/mentions.ts';
import type { Source, Span } from '../../../asl/source.ts';
import { type Complaint, whyUnsatisfied } from '../types/relations.ts';
import { type Samples, undecided } from '../types/samples.ts';
import { describeType, type Type, unknownType } from '../types/types.ts';
import type { Effect } from './effects.ts';
import type { Program } from './program.ts';

/** What is known of an expression. Few values ever reach a width, so the samples wait until they are asked for. */
export interface Typed {
  readonly type: Type;
  samples(): Samples;
}

export interface Variable extends Typed {
  readonly isMutable: boolean;
}

export const unknownValue: Typed = { type: unknownType, samples: () => undecided };

export function typed(type: Type, compute: () => Samples): Typed {
  let samples: Samples | undefined;
  return { type, samples: () => (samples ??= compute()) };
}

export class Scope {
  readonly faults: Diagnostic[] = [];
  /** All that the text has done so far, in order. */
  readonly effects: Effect[] = [];
  /** The variables whose blocks have ended. */
  readonly expired = new Set<string>();
  /** The type that `return` must give. */
  result: Type | undefined;
  private readonly locals = new Map<string, Variable>();
  private declaredInBlock: string[] = [];

  constructor(
    readonly program: Program,
    public source: Source,
  ) {}

  report({ start }: Span, complaint: Complaint | undefined): void {
    if (!complaint) return;
    const { code, message, hint } = complaint;
    this.faults.push(diagnosticAt({ source: this.source, start }, code, message, { hint }));
  }

  /** Reports a fault, and gives what stands for the faulty expression. */
  fault(node: Span, code: string, message: string, hint?: string): Typed {
    this.report(node, { code, message, hint });
    return unknownValue;
  }

  /** Reports that `found` is not what `wanted` describes, unless nothing is known of it. */
  wrongType(node: Span, wanted: string, found: Type): Typed {
    if (found.kind === 'unknown') return unknownValue;
    return this.fault(node, 'type', `expected ${wanted}, but this is ${describeType(found)}`);
  }

  requireType(node: Span, actual: Type, wanted: Type): void {
    this.report(node, whyUnsatisfied(actual, wanted));
  }

  /** For text that never runs, such as a pragma's arguments. The usual checks look up all other names. */
  requireDefinedNames(node: Span): void {
    for (const { name } of mentionsIn(node)) {
      if (!this.locals.has(name) && !this.program.environment.has(name))
        this.fault(node, 'undefined-name', `\`${name}\` is not defined`);
    }
  }

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end).replace(/\s+/g, ' ');
  }

  local(name: string): Variable | undefined {
    return this.locals.get(name);
  }

  /** ASL1 lets no name hide another, except that routines have names of their own. */
  declare(node: Span, name: string, variable: Variable): void {
    const hidden = this.locals.has(name) ? 'a variable here' : this.program.hasGlobal(name) && 'a global';
    if (hidden)
      this.fault(node, 'shadowing', `\`${name}\` is already the name of ${hidden}`, 'choose another name');
    this.bind(name, variable);
  }

  bind(name: string, variable: Variable): void {
    if (!this.locals.has(name)) this.declaredInBlock.push(name);
    this.locals.set(name, variable);
  }

  nested<Result>(check: () => Result): Result {
    const outer = this.declaredInBlock;
    this.declaredInBlock = [];
    const result = check();
    for (const name of this.declaredInBlock) {
      this.locals.delete(name);
      this.expired.add(name);
    }
    this.declaredInBlock = outer;
    return result;
  }

  /** The result of `check`, with the effects of the text that it went through. */
  watching<Result>(check: () => Result): { result: Result; effects: Effect[] } {
    const before = this.effects.length;
    const result = check();
    return { result, effects: this.effects.slice(before) };
  }

  /** For text whose effects do not count towards those of its routine. */
  forgettingEffects<Result>(check: () => Result): Result {
    const before = this.effects.length;
    const result = check();
    this.effects.length = before;
    return result;
  }
}
