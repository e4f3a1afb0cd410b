// The IR of instructions, made for proofs: UNKNOWN stays open, and floating-point routines stay calls.
import { Declined } from '../../asl/compile/ir/builder.ts';
import { allStatements, banksUsed, type Procedure } from '../../asl/compile/ir/statements.ts';
import { Unmodelled } from '../../asl/compile/smt/formula.ts';
import { Context } from '../../asl/compile/specialise/context.ts';
import { type Layout, specialise } from '../../asl/compile/specialise/specialise.ts';
import type { Host, Native } from '../../asl/host.ts';
import type { Branching } from '../../asl/interpret/observer.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import { mentionsFeature } from '../../instructions/execute/mentioned-features.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { BitPattern } from '../../pages/page.ts';
import { Machine, type MachineOptions } from '../../runtime/machine.ts';
import { streamingMode } from '../../runtime/registers.ts';
import { Routines, usesReals } from './routines.ts';

/** What the IR takes as known, besides the features and the choices. */
export interface Configuration {
  readonly vl: number;
  readonly isStreaming: boolean;
}

export type MachineSettings = Pick<MachineOptions, 'features' | 'choices'>;

/** Thrown when the words asked for need more than one IR. Each value of `bits` must be taken by itself. */
export class NeedsSplit {
  constructor(readonly bits: number) {}
}

interface Shape extends BitPattern {
  readonly procedure: Procedure | Declined;
  readonly isConfigured: boolean;
}

const configurationNatives = /^_(?:Current\w*VL|IsStreaming)$/;

/** Larger than for JavaScript would only cost time: a loop that stays a loop is unrolled later, and more cheaply. */
const maxUnrolledSize = 1500;
const maxRangeBits = 4096;

export class ProofCompiler {
  readonly machine: Machine;
  readonly routines: Routines;
  /** Set whenever IR is given out that may be another in another configuration. */
  isConfigured = false;
  /** Picks the branches to mark. Call `forget` when its answers change. */
  marks: (branch: Branching) => boolean = () => false;
  private readonly context: Context;
  private shapes = new Map<Script, Map<number, Shape[]>>();

  constructor(specs: readonly Spec[], settings: MachineSettings) {
    const { features, choices } = settings;
    this.machine = new Machine({
      features,
      choices,
      mentionsFeature: (key) => specs.some((spec) => mentionsFeature(spec, key)),
    });
    this.context = new Context(this.watchedHost(), {
      maxUnrolledSize,
      maxRangeBits,
      keepsUnknowns: true,
      marks: (branch) => this.marks(branch),
      outlines: usesReals,
    });
    this.routines = new Routines(this.context, new Set(specs.map(({ environment }) => environment)).size > 1);
  }

  /** Each length, outside streaming mode and then in it, if the machine has that. */
  configurationsAt(lengths: readonly number[]): Configuration[] {
    const modes = this.machine.features.has('SME') ? [false, true] : [false];
    return lengths.flatMap((vl) => modes.map((isStreaming) => ({ vl, isStreaming })));
  }

  configure({ vl, isStreaming }: Configuration): void {
    this.machine.vl = vl;
    this.machine.write('svcr', BigInt(isStreaming ? streamingMode : 0));
  }

  forget(): void {
    this.shapes = new Map();
  }

  /** The IR that holds for all these words in the present configuration. */
  procedureFor(script: Script, layout: Layout, words: BitPattern): Procedure {
    const byConfiguration = this.shapes.get(script) ?? new Map<number, Shape[]>();
    const shapes = byConfiguration.get(this.machine.configuration) ?? [];
    this.shapes.set(script, byConfiguration.set(this.machine.configuration, shapes));
    let shape = shapes.find(
      ({ mask, value }) => (mask & ~words.mask) === 0 && ((value ^ words.value) & mask) === 0,
    );
    if (!shape) {
      shape = this.specialise(script, layout, words);
      shapes.push(shape);
    }
    if (shape.mask & ~words.mask) throw new NeedsSplit(shape.mask & ~words.mask);
    this.isConfigured ||= shape.isConfigured;
    if (shape.procedure instanceof Declined) throw new Unmodelled(shape.procedure.message);
    return shape.procedure;
  }

  private specialise(script: Script, layout: Layout, { mask, value }: BitPattern): Shape {
    const before = this.isConfigured;
    this.isConfigured = false;
    const ir = specialise(this.context, script, layout, value | 0, mask | 0);
    const procedure = ir.kind === 'declined' ? new Declined(ir.reason) : ir.procedure;
    const isConfigured = this.isConfigured || (ir.kind !== 'declined' && this.usesSizedState(ir.procedure));
    this.isConfigured ||= before;
    return { mask: ir.fixed >>> 0, value, procedure, isConfigured };
  }

  /** A subroutine counts, since it may have asked its questions when it was made for an earlier caller. */
  private usesSizedState({ body }: Procedure): boolean {
    const { z, p, ffr, za, svcr } = this.machine.banks;
    const sized = new Set([z, p, ffr, za, svcr]);
    return (
      banksUsed(body).some((bank) => sized.has(bank)) ||
      allStatements(body).some(({ kind }) => kind === 'call')
    );
  }

  private watchedHost(): Host {
    const { machine } = this;
    const natives = [...machine.natives].map(([name, native]): [string, Native] => {
      if (native.kind !== 'pure' || !configurationNatives.test(name)) return [name, native];
      const call: typeof native.call = (args, widths) => {
        this.isConfigured = true;
        return native.call(args, widths);
      };
      return [name, { ...native, call }];
    });
    return {
      natives: new Map(natives),
      get configuration() {
        return machine.configuration;
      },
      globals: machine.globals,
      journal: machine.journal,
      print: () => {},
    };
  }
}
