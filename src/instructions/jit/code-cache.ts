// Compiled code, by encoding class, configuration and shape. A shape is the bits of a word that the
// compiler needed as constants; words that differ only in registers and immediates share one.
import { type Compilation, Compiler, isGoodForRegions, type Layout } from '../../asl/compile/compile.ts';
import type { Procedure } from '../../asl/compile/ir/statements.ts';
import { withBetOn } from '../../asl/compile/regions/bets.ts';
import type { KnownBytes, Specialisation } from '../../asl/compile/specialise/specialise.ts';
import type { EncodingClass } from '../../pages/page.ts';
import { writeField } from '../../pages/words.ts';
import type { Machine } from '../../runtime/machine.ts';
import { classOf, fieldsOf, type Instruction } from '../instruction.ts';
import type { Spec } from '../spec.ts';
import { type Store, StoredIr } from './stored-ir.ts';

/** When there are more shapes than this, the oldest is dropped. */
const maxShapes = 8192;

export interface Shape {
  /** What the interpreter has spent on it so far. */
  runs: number;
  steps: number;
  compilation?: Compilation;
  /** The IR that it was compiled from, if the cache keeps that. */
  ir?: Specialisation;
  /** The IR for regions, where that differs, each with a word that it holds for. */
  hotIrs?: { readonly word: number; readonly ir: Specialisation }[];
}

/** The shapes of one class in one configuration. */
interface Family {
  /** Grows as the compiler finds more bits that it needs. Older shapes stay valid, as they fixed fewer. */
  fixed: number;
  readonly shapes: Map<number, Shape>;
  /** Shapes with every bit fixed. */
  readonly words: Map<number, Shape>;
  readonly stored: StoredIr | undefined;
}

/** A class without a diagram has its fields laid side by side. */
export function layoutOf(encodingClass: EncodingClass): Layout {
  if (encodingClass.diagram) return encodingClass.diagram.fields.map(({ runs }) => runs);
  const widths = fieldsOf(encodingClass).map(({ width }) => width);
  return widths.map((width, at) => [
    { low: widths.slice(0, at).reduce((sum, each) => sum + each, 0), width },
  ]);
}

/** The int32 that the instruction's code takes, if its fields fit in one. They count, not its word. */
export function operandOf(instruction: Instruction): number | undefined {
  const encodingClass = classOf(instruction);
  const fields = fieldsOf(encodingClass);
  if (!encodingClass.diagram && fields.reduce((sum, { width }) => sum + width, 0) > 32) return undefined;
  const operand = layoutOf(encodingClass).reduce((word, runs, at) => {
    const name = fields[at]?.name ?? '';
    return writeField(word, { name, runs }, instruction.fields[name] ?? 0);
  }, encodingClass.diagram?.value ?? 0);
  return operand | 0;
}

/** A spec never changes, and features are part of the configuration, so nothing here can go stale. */
export class CodeCache {
  /** Whether a shape keeps its IR. That takes far more memory than its code, and only regions need it. */
  keepsIr = false;
  /** Keeps the IR of each shape for later runs. */
  store: Store | undefined;
  private readonly families = new Map<EncodingClass, Map<number, Family>>();
  private readonly compiler: Compiler;
  /** Oldest first, each with the way to forget it. */
  private readonly ages = new Map<Shape, () => void>();

  constructor(
    private readonly spec: Spec,
    private readonly host: Machine,
    isEager = false,
  ) {
    this.compiler = new Compiler(host, isEager);
  }

  shapeOf(instruction: Instruction, word: number): Shape {
    const { shapes, fixed } = this.familyOf(instruction);
    return shapes.get(word & fixed) ?? this.add(shapes, word & fixed);
  }

  /** Whether the shape of `word` is compiled only once for all runs, which makes it worth compiling at once. */
  isStorable(instruction: Instruction, word: number): boolean {
    return this.familyOf(instruction).stored?.isKnownToBeUnstorable(word) === false;
  }

  /** The code for the shape of `word`, compiled now if there is none. */
  compiled(instruction: Instruction, word: number): Compilation {
    const family = this.familyOf(instruction);
    const known = family.shapes.get(word & family.fixed)?.compilation;
    if (known) return known;
    const ir = this.quickIr(instruction, word);
    const shape = this.shapeOf(instruction, word);
    shape.compilation = this.compiler.compile(ir);
    return shape.compilation;
  }

  /** The IR for the shape of `word`, from the store if that has it. */
  quickIr(instruction: Instruction, word: number): Specialisation {
    const family = this.familyOf(instruction);
    const known = family.shapes.get(word & family.fixed)?.ir;
    if (known) return known;
    const specialise = () => this.specialise(instruction, word);
    const ir = family.stored?.remember('quick', word, specialise) ?? specialise();
    family.fixed |= ir.fixed;
    if (this.keepsIr) this.shapeOf(instruction, word).ir = ir;
    return ir;
  }

  /** The IR of `word` for a region. */
  hotIr(instruction: Instruction, word: number): Procedure | undefined {
    const { fixed } = this.quickIr(instruction, word);
    const shape = this.shapeOf(instruction, word);
    const specialise = (bits: number, known?: readonly KnownBytes[]) => {
      const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
      return this.compiler.specialiseForRegions(script, layoutOf(classOf(instruction)), word, bits, known);
    };
    shape.hotIrs ??= [];
    let ir = shape.ir && isGoodForRegions(shape.ir) ? shape.ir : undefined;
    ir ??= shape.hotIrs.find((known) => ((known.word ^ word) & known.ir.fixed) === 0)?.ir;
    if (!ir) {
      ir =
        this.familyOf(instruction).stored?.remember('hot', word, () => specialise(fixed)) ??
        specialise(fixed);
      shape.hotIrs.push({ word, ir });
    }
    if (ir.kind === 'declined') return undefined;
    return withBetOn(this.host.banks.p, ir.procedure, word, (known) => specialise(-1, known));
  }

  /** The code for this very word. */
  compiledAlone(instruction: Instruction, word: number): Compilation {
    const { words } = this.familyOf(instruction);
    const shape = words.get(word) ?? this.add(words, word);
    shape.compilation ??= this.compiler.compile(this.specialise(instruction, word, -1));
    return shape.compilation;
  }

  /** The IR for the shape of `word`, or with other bits fixed if those are given. */
  specialise(
    instruction: Instruction,
    word: number,
    fixed = this.familyOf(instruction).fixed,
  ): Specialisation {
    const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
    return this.compiler.specialise(script, layoutOf(classOf(instruction)), word, fixed);
  }

  private familyOf(instruction: Instruction): Family {
    const encodingClass = classOf(instruction);
    const { configuration } = this.host;
    const known = this.families.get(encodingClass)?.get(configuration);
    if (known) return known;
    const stored = this.store && new StoredIr(this.store, this.host, instruction);
    const family = {
      fixed: (encodingClass.diagram?.mask ?? 0) | 0,
      shapes: new Map(),
      words: new Map(),
      stored,
    };
    this.families.set(
      encodingClass,
      (this.families.get(encodingClass) ?? new Map()).set(configuration, family),
    );
    return family;
  }

  private add(shapes: Map<number, Shape>, key: number): Shape {
    const shape = { runs: 0, steps: 0 };
    shapes.set(key, shape);
    this.ages.set(shape, () => shapes.delete(key));
    for (const [oldest, forget] of this.ages) {
      if (this.ages.size <= maxShapes) break;
      forget();
      this.ages.delete(oldest);
    }
    return shape;
  }
}
