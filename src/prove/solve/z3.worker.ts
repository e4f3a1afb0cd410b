// Runs Z3 for solver.ts. It has a thread of its own so that a query can be ended at any moment.
import { parentPort } from 'node:worker_threads';
import { init } from 'z3-solver';

const { Z3, em } = await init({ printErr: () => {} });
const context = Z3.mk_context(Z3.mk_config());

// The package's own wrapper would start a further thread for each call.
const run = (script: string): string =>
  em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, script]);

/** On our queries, plain bit-blasting takes a fraction of the time of Z3's own tactic for bit vectors. */
function tuned(script: string): string {
  const tactic = '(check-sat-using (then simplify bit-blast sat))';
  return script.includes('(set-logic QF_BV)') ? script.replace('(check-sat)', tactic) : script;
}

parentPort?.on('message', (script: string) => parentPort?.postMessage(run(`(reset)\n${tuned(script)}`)));
parentPort?.postMessage('ready');
