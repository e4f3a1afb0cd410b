import { featureKey } from '../../runtime/features.ts';
import type { Spec } from '../spec.ts';

/** Whether a page or a definition tests the feature. It reads every page, so it is for names that are new. */
export function mentionsFeature(spec: Spec, key: string): boolean {
  const isIn = (text: string) => text.match(/\b(FEAT_|Have)\w+/g)?.some((name) => featureKey(name) === key);
  const inPages = spec.pages.some((entry) => {
    const { classes, sharedDecode, operation } = entry.read();
    const blocks = [...classes.map(({ decode }) => decode), sharedDecode, operation];
    return blocks.some((block) => block && isIn(block.text));
  });
  return (
    inPages ||
    spec.environment.layers.some((layer) =>
      [...layer.names()].some((name) => layer.find(name).some(({ source }) => isIn(source.text))),
    )
  );
}
