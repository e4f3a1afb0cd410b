import { featureNamesIn, type SpecLayer } from '../../pages/page.ts';
import { featureKey } from '../../runtime/features.ts';
import type { Spec } from '../spec.ts';

const keysOfSpecs = new WeakMap<Spec, ReadonlySet<string>>();

/** A layer that was read from files lists its features. Any other is small, and is searched here. */
function namesIn({ featureNames, pages, userDefinitions, sharedDefinitions }: SpecLayer): readonly string[] {
  if (featureNames) return featureNames;
  const blocks = pages.flatMap((entry) => {
    const { classes, sharedDecode, operation } = entry.read();
    return [...classes.map(({ decode }) => decode), sharedDecode, operation];
  });
  const definitions = [userDefinitions, sharedDefinitions].flatMap((layer) =>
    layer ? [...layer.names()].flatMap((name) => layer.find(name).map(({ source }) => source)) : [],
  );
  return [...blocks, ...definitions].flatMap((source) => featureNamesIn(source?.text ?? ''));
}

/** Whether a loaded page or definition names the feature with this `featureKey`. */
export function mentionsFeature(spec: Spec, key: string): boolean {
  const keys = keysOfSpecs.get(spec) ?? new Set(spec.layers.flatMap(namesIn).map(featureKey));
  keysOfSpecs.set(spec, keys);
  return keys.has(key);
}
