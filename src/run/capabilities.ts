// What Linux tells a process about its CPU: AT_HWCAP, AT_HWCAP2 and AT_HWCAP3.
import type { Processor } from '../instructions/processor.ts';
import { hwcapsOf } from '../runtime/hwcaps.ts';

/** Their bits promise work that the kernel does not do here: guarded pages, tagged mappings, a shadow stack. */
const needKernel = ['BTI', 'MTE2', 'GCS'];

export function hardwareCapabilities({ machine }: Processor): bigint[] {
  return hwcapsOf((feature) => machine.features.has(feature) && !needKernel.includes(feature));
}
