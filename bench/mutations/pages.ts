import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';

/** The SVE pages whose operation uses neither memory nor floating point. */
export function sveIntegerPages(spec: Spec): Page[] {
  const pages = spec.pages
    .filter(({ group, aliasOf }) => group === 'sve' && !aliasOf)
    .map((entry) => entry.read());
  return pages.filter(
    ({ operation }) => operation && !/\bMem(NF)?\b|Prefetch|\b(FP|BF)[A-Z]/.test(operation.text),
  );
}
