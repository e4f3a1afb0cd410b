import type { Dialect } from '../../asl/syntax/ast.ts';
import { detectDialect } from '../../asl/syntax/dialect.ts';
import type { Page } from '../page.ts';

export function dialectOf({
  classes,
  sharedDecode,
  operation,
}: Pick<Page, 'classes' | 'sharedDecode' | 'operation'>): Dialect {
  const conditions = classes.flatMap(({ encodings }) => encodings.map(({ preferredWhen }) => preferredWhen));
  const blocks = [...classes.map(({ decode }) => decode), ...conditions, sharedDecode, operation];
  const text = blocks.map((block) => block?.text ?? '').join('\n');
  // An alias page may have nothing but `opc[1]`, which in ASL0 would make an array of a field.
  const fields = new Set(classes.flatMap(({ diagram }) => diagram?.fields.map(({ name }) => name) ?? []));
  const slicesField = [...text.matchAll(/\b([a-z]\w*)\[\d/g)].some(([, name = '']) => fields.has(name));
  return detectDialect(text) ?? (slicesField ? 'asl1' : 'asl0');
}
