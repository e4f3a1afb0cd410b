// An edit to a release's shared pseudocode either changes the result or is reported.
import { describe, expect, it } from 'vitest';
import { notesOnPeer } from '../../../src/instructions/overrides/hidden-changes.ts';
import { overriddenIn } from '../../../src/instructions/overrides/overridden.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { describeWith, release } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';

/** The release, with one replacement made throughout the definitions of one name. */
function edited({ layers: [layer], parser }, name, pattern, replacement) {
  const shared = layer.sharedDefinitions;
  const changed = shared.find(name).map((definition) => {
    const text = definition.source.text.replace(pattern, replacement);
    return { ...definition, source: { ...definition.source, text } };
  });
  expect(changed.map(({ source }) => source.text)).not.toEqual(
    shared.find(name).map(({ source }) => source.text),
  );
  const find = (wanted) => (wanted === name ? changed : shared.find(wanted));
  return new Spec([{ ...layer, sharedDefinitions: { ...shared, find } }], parser);
}

function resultOf(spec, engine, word, register) {
  const processor = new Processor(spec, { engine, vl: 256 });
  processor.machine.write('x1', 0x80000000n);
  expect(processor.execute(word).message).toBeUndefined();
  expect(processor.interpreted.declined).toBe(0);
  return processor.machine.read(register);
}

const ones = (bits) => (1n << BigInt(bits)) - 1n;

// movn w0, #0; fmov s0, w1; mov z0.b, #0; pfalse p0.b
const edits = [
  ['X', /ZeroExtend/g, 'SignExtend', 0x12800000, 'x0', ones(32), ones(64)],
  ['V', /ZeroExtend/g, 'SignExtend', 0x1e270020, 'z0', 0x80000000n, ones(256) - ones(31)],
  ['Z', /= value;/g, '= NOT value;', 0x2538c000, 'z0', 0n, ones(256)],
  ['P', /= value;/g, '= NOT value;', 0x2518e400, 'p0', 0n, ones(32)],
];

const names = ['xml-2019-12', 'html-2022-09', 'html-2025-09'];

describeWith(names.map(release), "a release's shared pseudocode", () => {
  describe.each(names)('of %s', (name) => {
    it.each(edits)(
      'gives another result once %s is edited',
      async (accessor, from, to, word, register, before, after) => {
        const spec = await releaseSpec(name);
        const other = edited(spec, accessor, from, to);
        for (const engine of ['interpret', 'compile']) {
          expect(resultOf(spec, engine, word, register)).toBe(before);
          expect(resultOf(other, engine, word, register)).toBe(after);
        }
      },
    );

    it('is overridden in storage and memory, but not in its accessors and checks', async () => {
      const { environment, layers } = await releaseSpec(name);
      const listed = overriddenIn(environment, layers[0].sharedDefinitions).map((override) => override.name);
      expect(listed).toEqual(
        expect.arrayContaining(['_R', '_Z', '_P', '_PC', 'PSTATE', 'Mem', 'ComputePAC']),
      );
      const inForce = ['X', 'V', 'Z', 'P', 'SP', 'FFR', 'BranchTo', 'CheckSVEEnabled', 'CheckSPAlignment'];
      expect(inForce.filter((other) => listed.includes(other))).toEqual([]);
    });

    it('is noted when a peer differs in an overridden definition, and only then', async () => {
      const spec = await releaseSpec(name);
      expect(notesOnPeer(spec, edited(spec, 'Mem', /return value;/, 'return NOT value;'))).toEqual([
        expect.stringMatching(/differs from ours in Mem, which the runtime overrides/),
      ]);
      expect(notesOnPeer(spec, edited(spec, 'X', /ZeroExtend/, 'SignExtend'))).toEqual([]);
    });
  });
});
