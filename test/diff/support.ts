import { specWith as specWithPage } from '../../src/add/examine.ts';
import { runCampaign } from '../../src/diff/campaign/campaign.ts';
import { loadSpec } from '../../src/files/load-spec.ts';
import { scratchFolder } from '../support/cli.ts';

/** A page of our own. Its fields are Zm, Pg, Rn and Zd unless another diagram is given. */
export function page(operation, { diagram = '00000100 00 1 Zm:5 111 Pg:3 Rn:5 Zd:5', decode = '' } = {}) {
  const fence = '```';
  return [
    '---\naslrun: 1\ngroup: sve\ndialect: asl0\n---\n\n# TRIAL\n\nAn instruction for tests\n\n## Encoding\n',
    `${fence}diagram\n${diagram}\n${fence}\n\n- Syntax: \`TRIAL\`\n`,
    `${fence}asl\n${decode}\nconstant integer esize = 16;\n${fence}\n\n## Operation\n`,
    `${fence}asl\nconstant integer VL = CurrentVL;\n${operation}\n${fence}\n`,
  ].join('\n');
}

export const folderWith = (text) => scratchFolder({ 'trial.md': text });

export const specWith = (text) => loadSpec([folderWith(text)]);

/** The report of one page against another. */
export async function diffPages(ours, theirs, { machine, cases = 40 } = {}) {
  const settings = { against: `spec:${folderWith(theirs)}`, seed: 1, machine: { vl: 256, ...machine } };
  return runCampaign(await specWith(ours), settings, { cases, jobs: 1 });
}

/** The same pages, with one replacement in the operation of one. */
export function withEdit(spec, id, pattern, replacement) {
  const original = spec.findPages(id)[0].read();
  const text = original.operation.text.replace(pattern, replacement);
  if (text === original.operation.text) throw new Error(`${pattern} is not in ${id}`);
  return specWithPage(spec, { ...original, operation: { ...original.operation, text } });
}
