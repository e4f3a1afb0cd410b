// The machine boundary: where a release's shared pseudocode ends and the runtime takes over. It lies at storage
// and system state, so that the release's accessors, checks and feature functions run as written.
import { type DefinitionLayer, definitionsNamed } from '../../asl/definitions.ts';
import { blankComments } from '../../asl/syntax/scan.ts';
import { defaultsLayer, overAsl1Layer } from './defaults/defaults.ts';
import { answerFamilies } from './defaults/synthesised.ts';
import { isMember, withFamilies } from './families.ts';
import { nativeLayer } from './files.ts';
import { machineLayer } from './machine/machine-layer.ts';

/** How a release says that it does not know the answer. `HasArchVersion` cannot tell one feature from another. */
const leavesOpen = /\b(IMPLEMENTATION_DEFINED|ImpDefBool|Unimplemented|HasArchVersion)\b/;

const answers = withFamilies(nativeLayer('', []), answerFamilies);

/** The layers from the boundary down to the runtime's defaults. `shared` has the latest release first. */
export function aroundShared(shared: readonly DefinitionLayer[]): DefinitionLayer[] {
  const firstAsl1 = shared.find(isAsl1);
  return [
    boundaryOver(shared),
    ...shared.flatMap((layer) => (layer === firstAsl1 ? [overAsl1Layer, layer] : [layer])),
    defaultsLayer,
  ];
}

/** The machine's own definitions, and its answers to the questions that the shared pseudocode leaves open. */
function boundaryOver(shared: readonly DefinitionLayer[]): DefinitionLayer {
  function isLeftOpen(name: string): boolean {
    if (!answerFamilies.some((family) => isMember(family, name))) return false;
    const winners = shared.map((layer) => definitionsNamed(layer, name)).find(({ length }) => length > 0);
    return winners?.some(({ source }) => leavesOpen.test(blankComments(source.text))) ?? false;
  }
  return {
    ...machineLayer,
    find(name) {
      const own = machineLayer.find(name);
      return own.length === 0 && isLeftOpen(name) ? answers.find(name) : own;
    },
    names: () => [...machineLayer.names()].filter((name) => !name.startsWith('_')),
  };
}

function isAsl1(layer: DefinitionLayer): boolean {
  const [name = ''] = layer.names();
  return layer.find(name)[0]?.dialect === 'asl1';
}
