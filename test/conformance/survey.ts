// Puts a few cases of every page to a peer. Unlike a campaign it neither steers nor shrinks, which lets
// several releases fit in one run.
import { isError } from '../../src/asl/diagnostic.ts';
import { CaseGenerator } from '../../src/diff/campaign/generate.ts';
import { Session } from '../../src/diff/campaign/session.ts';
import { reduceSequence } from '../../src/diff/compare/locate.ts';
import { openPeer } from '../../src/diff/peers/open-peer.ts';
import { randomInstruction } from '../../src/testgen/fields.ts';
import { Random } from '../../src/testgen/random.ts';
import { Sampler } from '../../src/testgen/sampler.ts';
import { withStandIns } from './stand-ins.ts';

const triesToRun = 48;
const batchSize = 8;

function isParsed({ parser }, page) {
  const blocks = [...page.classes.map(({ decode }) => decode), page.sharedDecode, page.operation];
  const faults = blocks.flatMap((block) => (block ? parser.statements(block, page.dialect).diagnostics : []));
  return ![...page.diagnostics, ...faults].some(isError);
}

const hasRun = (status) => status === 'ok' || status === 'fault';

/** How a page ends with every feature on, for one that has not run with the peer's features. */
function endingAlone(spec, sampler, page, random) {
  for (let tries = 0; tries < triesToRun; tries++) {
    const instruction = randomInstruction(random, page, tries % page.classes.length);
    if (!instruction || spec.decode(instruction.word)?.page !== page) continue;
    const [state] = sampler.states(random, instruction, 1);
    const ending = state && sampler.probe.run(instruction, state).ending;
    if (hasRun(ending) || ending === 'error') return { ending, trial: { words: [instruction.word], state } };
  }
  return {};
}

/** What went wrong, with the page and the instruction that it is put down to. */
async function failureOf({ spec, comparer }, page, found) {
  const { trial, verdict } =
    found.verdict.kind === 'mismatch' ? await reduceSequence(comparer, found) : found;
  const instruction = verdict.instruction ?? spec.decode(trial.words.at(-1));
  return {
    page: instruction?.page.id ?? page.id,
    instruction,
    trial,
    verdict,
    symptom: verdict.symptom ?? 'error',
  };
}

async function surveyPage(session, sampler, page, cases, isDecisive) {
  const { spec, comparer, settings } = session;
  const random = new Random(settings.seed, page.id);
  const generator = new CaseGenerator(session, page, random, 1);
  // Words beside a class belong to no page, and are left to `diff`.
  const pending = page.classes
    .flatMap((_, classIndex) => [...generator.ofClass(classIndex, cases)])
    .filter(({ answer }) => answer.status !== 'unknown');
  const row = { page: page.id, group: page.group, parsed: isParsed(spec, page), compared: 0, failures: [] };
  let executed = pending.some(({ answer }) => hasRun(answer.status));
  while (pending.length > 0 && !row.failures.some(isDecisive)) {
    for (const verdict of await comparer.judge(pending.slice(0, batchSize))) {
      const { trial, answer } = pending.shift();
      if (verdict.kind === 'skipped') continue;
      if (verdict.kind !== 'agreed') row.failures.push(await failureOf(session, page, { trial, verdict }));
      if (hasRun(answer.status)) row.compared++;
    }
  }
  if (!executed) {
    const { ending, trial } = endingAlone(spec, sampler, page, random);
    if (ending === 'error')
      row.failures.push(await failureOf(session, page, { trial, verdict: { kind: ending } }));
    executed = hasRun(ending);
  }
  return { ...row, executed };
}

/**
 * A row for each instruction page that `isWanted`. `compared` counts the cases that ran and were compared.
 * `cases` is a number for each class, or a function of the page. A page is left at a failure that `isDecisive`.
 */
export async function survey(spec, peerSettings, options) {
  const { cases, vectorLengths, isWanted = () => true, isDecisive = () => false } = options;
  const settings = { seed: 1, ...peerSettings, machine: { engine: 'interpret', ...peerSettings.machine } };
  const peer = await openPeer(settings);
  try {
    if (vectorLengths) peer.abilities = { ...peer.abilities, vectorLengths };
    const session = new Session(spec, withStandIns(peer), settings);
    const sampler = new Sampler(spec, { vectorLengths: [128, 512], streamingLengths: [128, 512] });
    const rows = [];
    for (const entry of spec.pages.filter((each) => !each.aliasOf && isWanted(each))) {
      const count = typeof cases === 'function' ? cases(entry) : cases;
      rows.push(await surveyPage(session, sampler, entry.read(), count, isDecisive));
    }
    return rows;
  } finally {
    peer.close();
  }
}
