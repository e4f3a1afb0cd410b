import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';

const usesMemory = /\bMem\w*\s*[[({]|\bAccessDescriptor\b|\bMem(?:Cpy|Set)|Prefetch|\b(?:CPY|SET)Params\b/;
const usesFloats = /\b(?:FP|BF|FP8)[A-Z]\w*\s*[({]|\bFixedToFP\b|\bReduceOp_F/;

/** The pages whose operation uses neither memory nor floating point. System instructions are among them. */
export function integerRegisterPages(spec: Spec): Page[] {
  const pages = spec.pages.filter(({ aliasOf }) => !aliasOf).map((entry) => entry.read());
  return pages.filter(
    ({ operation }) => operation && !usesMemory.test(operation.text) && !usesFloats.test(operation.text),
  );
}
