// What all the specialising for one host has in common.
import type { Host } from '../../host.ts';
import type { Branching } from '../../interpret/observer.ts';
import type { Routine } from '../../resolve/tree.ts';
import { Texts } from '../represent/symbolic.ts';
import type { Variant } from './subroutines.ts';

export interface SpecialiserOptions {
  /** The size, roughly in machine instructions, up to which a loop is unrolled. */
  readonly maxUnrolledSize: number;
  /** A product or a left shift that may need more bits than this gets no range. */
  readonly maxRangeBits: number;
  /** Whether UNKNOWN and the first value of a variable are `unknown` statements. Otherwise they are zero. */
  readonly keepsUnknowns?: boolean;
  /** Picks the branches whose arms each start with a `mark`. */
  readonly marks?: (branch: Branching) => boolean;
  /** Picks the routines that are called instead of inlined, where they can be. Without this, the large ones are. */
  readonly outlines?: (routine: Routine) => boolean;
}

/** With more subroutines than this, the context forgets them all. Code that calls them keeps them alive. */
const maxSubroutines = 2048;

/** By what is known of the arguments. `undefined` marks one that must be inlined. */
type Variants = Map<string, Variant | undefined>;

export class Context {
  readonly texts = new Texts();
  private readonly variants = new Map<Routine, Map<number, Variants>>();
  private count = 0;

  constructor(
    readonly host: Host,
    readonly options: SpecialiserOptions,
    /** Routines that have made much code when they were inlined. */
    readonly large = new Set<Routine>(),
  ) {}

  isOutlined(routine: Routine): boolean {
    return this.options.outlines?.(routine) ?? this.large.has(routine);
  }

  /** The subroutines made from `routine` for the current configuration. */
  variantsOf(routine: Routine): Variants {
    const { configuration } = this.host;
    const byConfiguration = this.variants.get(routine) ?? new Map<number, Variants>();
    const variants: Variants = byConfiguration.get(configuration) ?? new Map();
    this.variants.set(routine, byConfiguration.set(configuration, variants));
    return variants;
  }

  newSubroutineName(): string {
    this.count++;
    if (this.count % maxSubroutines === 0) this.variants.clear();
    return `subroutine${this.count}`;
  }
}
