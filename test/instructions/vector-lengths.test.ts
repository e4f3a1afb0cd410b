import { describe, expect, it } from 'vitest';
import { Spec } from '../../src/instructions/spec.ts';
import { sharedLayer } from '../support/layers.ts';

const specWith = (type) =>
  new Spec([
    sharedLayer(`constant Longest = 512;
type Length of ${type};
func CurrentVL() => Length begin return 128; end;`),
  ]);

describe('the vector lengths that pseudocode allows', () => {
  it('are those in the type of its getter', () => {
    expect(specWith('integer{128, 384, Longest..768}').vectorLengths).toEqual([128, 384, 512, 640, 768]);
  });

  it.each(['integer', 'integer{Missing}', 'integer{1}'])('are all sixteen when the type is %s', (type) => {
    expect(specWith(type).vectorLengths).toHaveLength(16);
  });

  it('decide whether a result gets a note', () => {
    const spec = specWith('integer{128, 256}');
    expect(spec.notesOnLength(256)).toEqual([]);
    expect(spec.notesOnLength(384)).toEqual([expect.stringMatching(/384 bits .*allow 128, 256\)/)]);
  });
});
