// The runtime's own accessors and system checks, for pages that are loaded without shared pseudocode.
import type { DefinitionLayer } from '../../../asl/definitions.ts';
import { withFamilies } from '../families.ts';
import { definitionsIn, nativeLayer } from '../files.ts';
import control from './control.asl?raw';
import modes from './modes.asl?raw';
import overAsl1 from './over-asl1.asl?raw';
import registers from './registers.asl?raw';
import sizedRegisters from './sized-registers.asl?raw';
import { answerFamilies, unpredictableFamily } from './synthesised.ts';

const label = "the runtime's defaults";

export const defaultsLayer: DefinitionLayer = withFamilies(
  nativeLayer(label, [
    ...definitionsIn('defaults/registers', 'asl1', registers),
    ...definitionsIn('defaults/sized-registers', 'asl0', sizedRegisters),
    ...definitionsIn('defaults/modes', 'asl0', modes),
    ...definitionsIn('defaults/control', 'asl0', control),
  ]),
  [...answerFamilies, unpredictableFamily],
);

/** Goes just above the shared pseudocode of an ASL1 release. */
export const overAsl1Layer: DefinitionLayer = {
  ...nativeLayer(label, definitionsIn('defaults/over-asl1', 'asl0', overAsl1)),
  onlyFor: 'asl0',
};
