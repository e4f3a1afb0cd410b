// The paths of a procedure that is being copied. Tests may now be decided, so where paths meet is worked out afresh.
import type { Bank } from '../../../host.ts';
import { type Builder, deadEnd } from '../builder.ts';
import type { Node, Term } from '../node.ts';
import { areAllSame, extend, Join, type PathEnd } from '../paths.ts';
import { not } from '../simplify/logic.ts';
import { select } from '../simplify/select.ts';
import type { Statement } from '../statements.ts';
import { type Cells, TermCopier } from './copy-terms.ts';

export interface Edge extends PathEnd {
  readonly cells: Cells;
  readonly moved: ReadonlyMap<Node, Term>;
}

/** Arms that have no statements and cost no more than this together are both computed, and chosen between. */
const maxChoiceCost = 24;
/** So are arms with this few nodes. Without bigints, those cost less than a branch that is hard to predict. */
const maxChoiceNodes = 12;

export class PathCopier {
  readonly terms: TermCopier;
  /** The variables that the current path has set, and that must be merged with those of other paths. */
  protected moved: ReadonlyMap<Node, Term> = new Map();
  protected readonly edges = new Map<number, Edge[]>();

  constructor(
    readonly builder: Builder,
    public cells: Cells,
  ) {
    this.terms = new TermCopier(builder, cells);
  }

  /** Builds two arms, and merges the cells where they meet again. */
  branch(test: Term, whenTrue: () => void, whenFalse: () => void): void {
    const { builder } = this;
    const condition = builder.facts.known(test);
    if (typeof condition === 'bigint') return void (condition === 1n ? whenTrue() : whenFalse());
    const { cost } = builder.graph;
    const firstId = builder.graph.newId();
    const trueArm: Statement[] = [];
    const trueEdge = this.follow(trueArm, condition, whenTrue);
    if (!trueEdge) {
      builder.push({ kind: 'if', condition, whenTrue: trueArm, whenFalse: [] });
      builder.facts.learn(not(condition));
      return void whenFalse();
    }
    const falseArm: Statement[] = [];
    const falseEdge = this.follow(falseArm, not(condition), whenFalse);
    const isEmpty = trueArm.length + falseArm.length === 0;
    const isShort = builder.graph.newId() - firstId <= maxChoiceNodes;
    const isCheap =
      isShort || builder.graph.cost - cost <= maxChoiceCost || trueEdge.moved === falseEdge?.moved;
    if (falseEdge && isEmpty && isCheap)
      return void this.merge([trueEdge, falseEdge], ([a = 0n, b = 0n]) => select(condition, a, b));
    builder.push({ kind: 'if', condition, whenTrue: trueArm, whenFalse: falseArm });
    this.join(falseEdge ? [trueEdge, falseEdge] : [trueEdge]);
    if (!falseEdge) builder.facts.learn(condition);
  }

  /** Builds a path on which `condition` holds, and then goes back to where it began. */
  protected follow(statements: Statement[], condition: Term, build: () => void): Edge | undefined {
    const { builder, cells, moved } = this;
    const { mark } = builder.facts;
    const end = { statements, versions: builder.versions };
    builder.facts.learn(condition);
    const goesOn = extend(builder, end, () => builder.survives(build));
    const edge = { ...end, cells: this.cells, moved: this.moved };
    builder.facts.forgetSince(mark);
    this.cells = cells;
    this.moved = moved;
    return goesOn ? edge : undefined;
  }

  protected join(edges: readonly Edge[]): void {
    const join = new Join(this.builder, edges, undefined);
    this.merge(edges, (terms) => join.merge(terms));
    join.finish();
  }

  private merge(edges: readonly Edge[], mergeTerms: (terms: readonly Term[]) => Term): void {
    const [first] = edges;
    if (!first) throw deadEnd;
    const merged = (terms: readonly Term[]) => (areAllSame(terms) ? (terms[0] ?? 0n) : mergeTerms(terms));
    const cellOf = (bank: Bank) => {
      const values = edges.map(({ cells }) => cells.get(bank));
      const written = values.filter((value) => value !== undefined);
      const isSettled = written.length === 0 || (typeof written[0] === 'bigint' && areAllSame(written));
      return isSettled ? written[0] : merged(values.map((value) => value ?? 0n));
    };
    this.cells = new Map([...first.cells.keys()].map((bank) => [bank, cellOf(bank)]));
    if (edges.length === 1) this.moved = first.moved;
    for (const variable of first.moved.keys()) {
      const values = edges.flatMap(({ moved }) => moved.get(variable) ?? []);
      if (values.length === edges.length) this.terms.bind(variable, merged(values));
    }
  }

  /** Ends the path with a way to the end of a block or a loop. The `break` is added once all the ways are known. */
  protected leave(label: number): never {
    const { builder, cells, moved } = this;
    this.edges.get(label)?.push({ statements: builder.statements, versions: builder.versions, cells, moved });
    throw deadEnd;
  }

  protected block(label: number, buildBody: () => void): void {
    const { builder, moved } = this;
    const { versions } = builder;
    const { mark } = builder.facts;
    const edges: Edge[] = [];
    this.edges.set(label, edges);
    const body: Statement[] = [];
    const end = { statements: body, versions };
    extend(builder, end, () =>
      builder.survives(() => {
        buildBody();
        this.leave(label);
      }),
    );
    if (edges.every((edge) => edge.statements === body)) {
      for (const statement of body) builder.statements.push(statement);
      return void this.join(edges);
    }
    builder.facts.forgetSince(mark);
    this.moved = moved;
    const newLabel = builder.graph.newId();
    builder.push({ kind: 'block', label: newLabel, body });
    this.join(edges);
    for (const edge of edges)
      if (edge.statements !== body)
        extend(builder, edge, () => builder.push({ kind: 'break', label: newLabel }));
  }
}
