import { describe, expect, it } from 'vitest';
import { Session } from '../../../src/diff/campaign/session.ts';
import { runWorkUnit } from '../../../src/diff/campaign/work-unit.ts';
import { specPeer } from '../../../src/diff/peers/spec-peer.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { page, specWith } from '../support.ts';

/** How many of two cases are compared with a peer that has every feature, but declares only SVE. */
async function compared(text, features) {
  const spec = await specWith(text);
  const peer = {
    ...specPeer('peer', new Processor(spec)),
    abilities: { features: ['FP', 'AdvSIMD', 'FP16', 'SVE'] },
  };
  const session = new Session(spec, peer, { against: 'peer', seed: 1, machine: { vl: 128, features } });
  const { pages } = await runWorkUnit(session, { page: 'trial', block: 1, cases: 2 });
  return pages[0].cases;
}

const needing = (feature, otherwise = 'UNDEFINED') =>
  page('', { decode: `if !IsFeatureImplemented(${feature}) then ${otherwise};` }).replace(
    '- Syntax',
    `- Features: \`${feature}\`\n- Syntax`,
  );

describe("a peer's features", () => {
  it.each([
    ['FEAT_SVE2', [], 0],
    ['FEAT_SVE2', ['+sve2'], 2],
    ['FEAT_SVE', ['+crc32'], 2],
    ['FEAT_SVE', ['-sve'], 0],
  ])('let a word of %s be compared under %j: %i cases', async (feature, settings, count) => {
    expect(await compared(needing(feature), settings)).toBe(count);
  });

  it('are not needed by a hint, unless the user has hidden one that the peer has', async () => {
    expect(await compared(needing('FEAT_SVE2', 'EndOfInstruction()'), [])).toBe(2);
    expect(await compared(needing('FEAT_SVE', 'EndOfInstruction()'), ['-sve'])).toBe(0);
  });
});
