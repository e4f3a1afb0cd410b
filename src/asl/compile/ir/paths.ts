// Where paths meet again.
import type { Builder } from './builder.ts';
import type { Term } from './node.ts';
import { onDifference } from './simplify/select.ts';
import type { Move, Statement, Versions } from './statements.ts';
import { typeOfAll } from './types.ts';

/** The end of a path. More statements may still be added to it. */
export interface PathEnd {
  readonly statements: Statement[];
  versions: Versions;
}

export function areAllSame<Item>(items: readonly Item[]): boolean {
  return items.every((item) => item === items[0]);
}

/** Adds statements to the end of a path. */
export function extend<Result>(builder: Builder, end: PathEnd, build: () => Result): Result {
  const { statements, versions } = builder;
  builder.statements = end.statements;
  builder.versions = end.versions;
  const result = build();
  end.versions = builder.versions;
  builder.statements = statements;
  builder.versions = versions;
  return result;
}

/** Merges the values of several paths through variables. */
export class Join {
  private readonly moves: Move[][];

  /** `conditions` decide which path is taken, if they are known. */
  constructor(
    private readonly builder: Builder,
    private readonly ends: readonly PathEnd[],
    private readonly conditions: readonly Term[] | undefined,
  ) {
    this.moves = ends.map(() => []);
  }

  /** Takes one term for each path. */
  merge(terms: readonly Term[]): Term {
    return onDifference(terms, (values) => {
      const variable = this.builder.graph.variable(
        typeOfAll(values),
        this.conditions && [...values, ...this.conditions],
      );
      for (const [at, value] of values.entries()) this.moves[at]?.push({ variable, value });
      return variable;
    });
  }

  /** Sets the variables on each path, and goes on from where the paths meet. */
  finish(): void {
    const { builder, ends } = this;
    for (const [at, end] of ends.entries()) {
      const moves = this.moves[at] ?? [];
      if (moves.length > 0) extend(builder, end, () => builder.push({ kind: 'move', moves }));
    }
    const all = ends.map(({ versions }) => versions);
    builder.versions = all[0] ?? builder.versions;
    if (areAllSame(all)) return;
    const spaces = new Set(all.flatMap((versions) => [...versions.keys()]));
    builder.renew([...spaces].filter((space) => !areAllSame(all.map((versions) => versions.get(space)))));
  }
}
