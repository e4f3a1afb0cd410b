// Loads what `check` is to look at.
import { loadLayers } from '../files/load-layers.ts';
import { specOfLayers } from '../files/load-spec.ts';
import type { Job } from './job.ts';

/** The `paths` are checked, on top of the `context` that `--spec` names. Without paths, the context is. */
export async function openLayers(
  paths: readonly string[],
  context: readonly string[] = [],
): Promise<Pick<Job, 'spec' | 'firstChecked'>> {
  const beneath = await loadLayers(context);
  const all = paths.length > 0 ? [...beneath, ...(await loadLayers(paths))] : beneath;
  return {
    spec: specOfLayers(all.map(({ layer }) => layer)),
    firstChecked: paths.length > 0 ? beneath.length : 0,
  };
}
