import { sourceOf } from '../../src/asl/source.ts';
import { Evaluator } from '../../src/eval/evaluator.ts';
import { Spec } from '../../src/instructions/spec.ts';
import { Machine } from '../../src/runtime/machine.ts';

const bare = new Spec([]);

/** What `eval` reports for the text. */
export function evaluate(text, { dialect, maxSteps, spec = bare } = {}) {
  return new Evaluator(spec, new Machine(), { dialect, maxSteps }).run(sourceOf('test.asl', text));
}

/** The value of an expression, the output of a program, or else the variables of statements. */
export function resultOf(text, settings) {
  const report = evaluate(text, settings);
  if (report.status !== 'ok') throw new Error(`${report.status}: ${report.message}`);
  return report.value ?? report.output ?? report.variables;
}

/** Each fault as `code@line`. */
export function faultsOf(text, settings) {
  return (evaluate(text, settings).diagnostics ?? []).map(({ code, line }) => `${code}@${line}`);
}

export const lines = (...texts) => texts.join('\n');
