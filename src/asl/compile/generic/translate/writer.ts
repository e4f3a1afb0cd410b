// What the translation of one routine or script keeps track of.
import type { Branching } from '../../../interpret/observer.ts';
import type { Local, Routine } from '../../../resolve/tree.ts';
import type { Place } from '../../../source.ts';
import { Bindings } from '../../js/bindings.ts';
import { evaluateSource } from '../../js/link.ts';
import type { Datum } from '../values/convert.ts';
import { type HelperName, helpers } from '../values/helpers.ts';

/** Holds a routine's function, which translates itself when it is first called. */
export interface Callee {
  call: (...args: unknown[]) => Datum | undefined;
  /** The last values of its reference parameters, just after it has returned. */
  referred?: readonly Datum[];
}

/** `references` are the numbers of the parameters whose last values the caller wants. */
export type Linker = (routine: Routine, references: readonly number[]) => Callee;

/**
 * The source holds only generated names, the names of helpers, and integers. All else is passed in as a value, so no
 * text of the pseudocode can become code.
 */
export class Writer {
  readonly lines: string[] = [];
  /** The parts of the tree that have been translated. The interpreter would take no more steps to run each once. */
  size = 0;
  /** The slots of the variables whose slices are assigned in place. */
  owners: ReadonlySet<number> = new Set();
  /** Present for a script: the places of its calls and stops. */
  sites?: Place[];
  private readonly bindings = new Bindings({});
  private readonly variables = new Set<string>();
  private temporaries = 0;
  private isObserved = false;

  constructor(
    readonly link: Linker,
    readonly showsStatements: boolean,
  ) {}

  /** A call of a helper. */
  apply(helper: HelperName, ...args: readonly (string | number | boolean)[]): string {
    return `${this.bindings.named(helper, helpers[helper])}(${args.join(', ')})`;
  }

  bailOut(): string {
    return this.apply('bailOut');
  }

  constant(value: unknown): string {
    if (typeof value === 'number') return value < 0 ? `(${value})` : `${value}`;
    return typeof value === 'boolean' ? `${value}` : this.bindings.constant('k', value);
  }

  variable({ slot }: Local): string {
    return this.declare(`v${slot}`);
  }

  /** Holds the variable's value for as long as nothing else does. */
  ownerOf({ slot }: Local): string {
    return this.declare(`owned${slot}`);
  }

  temporary(): string {
    return this.declare(`t${this.temporaries++}`);
  }

  /** An expression that evaluates `value` once, and then gives what `use` makes of it. */
  once(value: string, use: (name: string) => string): string {
    if (/^[tk]?\d+$/.test(value)) return use(value);
    const name = this.temporary();
    return `(${name} = ${value}, ${use(name)})`;
  }

  /** The temporaries that `write` takes are free again afterwards. */
  inStatement(write: () => void): void {
    const { temporaries } = this;
    write();
    this.temporaries = temporaries;
  }

  observe(node: Branching, arm: number): string {
    this.isObserved = true;
    return `onBranch?.(${this.constant(node)}, ${arm})`;
  }

  /** Notes, in a script, that `place` is what runs next. */
  enter(place: Place): string[] {
    return this.sites ? [`run.site = ${this.sites.push(place) - 1}`] : [];
  }

  /** Every function takes the run and the depth of calls before its `parameters`. */
  finish<Made>(parameters: readonly Local[]): Made {
    const names = parameters.map((local) => this.variable(local));
    const others = [...this.variables].filter((name) => !names.includes(name));
    if (this.isObserved) others.push('onBranch = run.onBranch');
    const source = [
      `function (${['run', 'depth', ...names].join(', ')}) {`,
      ...(others.length > 0 ? [`var ${others.join(', ')};`] : []),
      ...this.lines,
      '}',
    ];
    return evaluateSource(source.join('\n'), this.bindings.values());
  }

  private declare(name: string): string {
    this.variables.add(name);
    return name;
  }
}

/** An expression that evaluates all of these in order, and gives the last. */
export function inOrder(...expressions: readonly string[]): string {
  return expressions.length === 1 ? `${expressions[0]}` : `(${expressions.join(', ')})`;
}
