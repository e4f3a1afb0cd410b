// The ways in which the releases are put together for a survey.
import { Spec } from '../../src/instructions/spec.ts';
import { releaseSpec } from '../support/specs.ts';
import { laterFeatures } from './known-failures.ts';
import { survey } from './survey.ts';

export const qemu = { against: 'qemu', machine: { features: laterFeatures.map((name) => `-${name}`) } };

/** Two of the releases come without shared pseudocode, and borrow that of a neighbour. */
const lenders = { 'html-2023-06': 'html-2022-09', 'xml-2025-03': 'html-2025-09' };

export async function wholeRelease(name) {
  const spec = await releaseSpec(name);
  if (!lenders[name]) return spec;
  const { layers } = await releaseSpec(lenders[name]);
  return new Spec([...layers.map((layer) => ({ ...layer, pages: [] })), ...spec.layers], spec.parser);
}

export async function pagesAlone(name) {
  const { layers, parser } = await releaseSpec(name);
  return new Spec(
    layers.map((layer) => ({ ...layer, sharedDefinitions: undefined })),
    parser,
  );
}

/** Touches neither memory nor floating point. */
function isSveInteger(entry) {
  return entry.group === 'sve' && !/Mem|Prefetch|FP|BF/.test(entry.read().operation.text.replace(/VFP/g, ''));
}

/** The SVE integer pages of a release, on the runtime's library alone. */
export async function surveyAlone(name, cases) {
  // It is the shared pseudocode that says which lengths the pages were written for.
  const { vectorLengths } = await releaseSpec(name);
  return survey(await pagesAlone(name), qemu, { cases, vectorLengths, isWanted: isSveInteger });
}
