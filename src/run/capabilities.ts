// What Linux tells a process about its CPU: AT_HWCAP, AT_HWCAP2 and AT_HWCAP3.
import { mentionsFeature } from '../instructions/execute/mentioned-features.ts';
import type { Processor } from '../instructions/processor.ts';
import { featureKey } from '../runtime/features.ts';
import { hwcapsOf } from '../runtime/hwcaps.ts';

/** Their bits promise work that the kernel does not do here: guarded pages, tagged mappings, a shadow stack. */
const needKernel = ['BTI', 'MTE2', 'GCS'];

/** Every release has pages for these, but the older ones never name them. */
const inEveryRelease = ['FP', 'AdvSIMD', 'LRCPC', 'LRCPC2', 'DPB', 'DPB2'];

/** A program uses what it is told of, so it is told only of features that the loaded pages know. */
export function hardwareCapabilities({ machine, spec }: Processor): bigint[] {
  const isKnown = (feature: string) =>
    inEveryRelease.includes(feature) || mentionsFeature(spec, featureKey(feature));
  return hwcapsOf(
    (feature) => machine.features.has(feature) && !needKernel.includes(feature) && isKnown(feature),
  );
}
