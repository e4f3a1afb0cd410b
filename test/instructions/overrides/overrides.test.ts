import { describe, expect, it } from 'vitest';
import { bypassedIn } from '../../../src/instructions/overrides/bypassed.ts';
import { overriddenIn } from '../../../src/instructions/overrides/overridden.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { sharedLayer, userLayer } from '../../support/layers.ts';

const text = `
array bits(64) _R[0..30];
integer UInt(bits(N) x)
    return 0;
integer CalculateBottomPACBit(bit half)
    return AddressBits() + Spare();
integer AddressBits()
    return 52;
integer Spare()
    return 0;
integer Total()
    return Spare();
boolean HaveSVE2()
    return HasArchVersion(9);
boolean HaveSME()
    return FALSE;
Hint_Yield();
`;

const release = (variant = text) => sharedLayer(variant, 'asl0');

function overridesOf(...layers) {
  const shared = layers[0].sharedDefinitions;
  return { shared, overrides: overriddenIn(new Spec(layers).environment, shared) };
}

describe('the overridden definitions', () => {
  it('are listed by name, line and reason', () => {
    const { overrides } = overridesOf(release(), userLayer('integer Total()\n    return 1;', 'asl0'));
    expect(overrides.map(({ name, line, reason }) => [name, line, reason.replace(/:.*/, '')])).toEqual([
      ['CalculateBottomPACBit', 5, 'physical memory'],
      ['HaveSVE2', 13, 'left open'],
      ['Hint_Yield', 17, 'no body'],
      ['Total', 11, 'defined again in own.asl'],
      ['UInt', 3, 'primitives'],
      ['_R', 2, 'storage'],
    ]);
  });

  it('bypass what nothing else calls', () => {
    const { shared, overrides } = overridesOf(release());
    expect(bypassedIn(shared, overrides)).toEqual(['AddressBits']);
  });
});

describe('a layer over a release', () => {
  const notesWith = (layer) => new Spec([release(), layer]).notesOnLayers;

  it('gets a note for a change in an overridden or a bypassed definition', () => {
    expect(notesWith(release(text.replace('+ Spare()', '- Spare()')))).toEqual([
      expect.stringMatching(/in CalculateBottomPACBit, which the runtime overrides/),
    ]);
    expect(notesWith(userLayer('integer AddressBits()\n    return 39;', 'asl0'))).toEqual([
      expect.stringMatching(/^own.asl defines AddressBits, which only overridden definitions call/),
    ]);
  });

  it('gets none for a comment, or for a change that takes effect', () => {
    expect(notesWith(release(text.replace('+ Spare();', '+  Spare(); // why')))).toEqual([]);
    expect(notesWith(release(text.replace('FALSE', 'TRUE')))).toEqual([]);
    expect(notesWith(userLayer('integer CalculateBottomPACBit(bit half)\n    return 39;', 'asl0'))).toEqual(
      [],
    );
  });
});
