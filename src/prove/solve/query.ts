// One question to a solver: can this formula be true, and with what values?
import { applicationsIn, type Formula } from '../../asl/compile/smt/formula.ts';
import { holds, SmtWriter } from '../../asl/compile/smt/print/smtlib.ts';
import { Valuation } from './valuation.ts';

export type Answer = Readonly<
  { kind: 'sat'; valuation: Valuation } | { kind: 'unsat' } | { kind: 'unknown'; reason: string }
>;

type Expression = string | Expression[];

function parse(text: string): Expression[] {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(/[()]|"[^"]*"|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    const item = token === ')' && open.length > 1 ? open.pop() : token;
    if (token !== '(' && item !== undefined) open.at(-1)?.push(item);
  }
  return open[0] ?? [];
}

/** `#b01`, `#x1f` or `(_ bv31 8)`. */
function numberIn(value: Expression | undefined): bigint | undefined {
  const text = Array.isArray(value) ? value[1] : value;
  if (typeof text !== 'string' || !/^(?:#b[01]+|#x[\da-f]+|bv\d+)$/i.test(text)) return undefined;
  return BigInt(text.replace('#', '0').replace('bv', ''));
}

export class Query {
  readonly script: string;
  private readonly applications: readonly Formula[];
  private readonly asked: readonly Formula[];

  constructor(formula: Formula, wantsValues: boolean) {
    const writer = new SmtWriter([formula]);
    this.applications = wantsValues ? applicationsIn([formula]) : [];
    this.asked = [
      ...new Set(this.applications.flatMap((application) => [application, ...application.operands])),
    ];
    const terms = this.asked.map((term) => writer.textOf(term)).join(' ');
    this.script = [
      ...(terms ? ['(set-option :produce-models true)'] : []),
      ...writer.preamble,
      `(assert ${holds(writer.textOf(formula))})`,
      '(check-sat)',
      terms ? `(get-value (${terms}))\n` : '',
    ].join('\n');
  }

  /** Anything that comes before the answer, such as an error, spoils it: the solver may have skipped a line. */
  read(output: string): Answer {
    const [verdict, pairs = []] = parse(output).filter((item) => item !== 'success');
    if (verdict === 'unsat') return { kind: 'unsat' };
    if (verdict === 'unknown') return { kind: 'unknown', reason: 'the solver gave up' };
    const numbers = this.asked.map((_, at) => numberIn(pairs[at]?.[1]));
    if (verdict !== 'sat' || numbers.includes(undefined))
      return {
        kind: 'unknown',
        reason: `the solver failed: ${output.trim().slice(0, 200) || 'it printed nothing'}`,
      };
    const values = new Map(this.asked.map((term, at) => [term, numbers[at] ?? 0n]));
    return { kind: 'sat', valuation: Valuation.of(this.applications, (term) => values.get(term) ?? 0n) };
  }
}
