// A spec as data that another thread can take. The files are not read again, since a pipe could not be.

import { openLayerPack } from '../files/layer-pack.ts';
import { packOf } from '../files/load-layers.ts';
import { specOfLayers } from '../files/load-spec.ts';
import type { Spec } from '../instructions/spec.ts';
import { entryOf, type Page } from '../pages/page.ts';

/** An entry a layer. One that came from no file, such as a page that a program has added, is its pages. */
export type SpecParcel = readonly (Uint8Array | readonly Page[])[];

export function parcelOf({ layers }: Spec): SpecParcel {
  return layers.map((layer) => packOf(layer) ?? layer.pages.map((entry) => entry.read()));
}

export async function specOfParcel(parcel: SpecParcel): Promise<Spec> {
  const layers = parcel.map((part) =>
    part instanceof Uint8Array ? openLayerPack(part) : { pages: part.map(entryOf), diagnostics: [] },
  );
  return specOfLayers(await Promise.all(layers));
}
