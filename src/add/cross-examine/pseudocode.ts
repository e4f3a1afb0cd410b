// Signs that pseudocode which parses is not the page's: some of it is lost, or hidden in a comment.
import { type Diagnostic, diagnosticAt } from '../../asl/diagnostic.ts';
import type { Source } from '../../asl/source.ts';
import type { Expression, Statement } from '../../asl/syntax/ast.ts';
import { blankComments } from '../../asl/syntax/scan.ts';
import { blocksOf } from '../../check/check-page.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { statementInText } from '../../pages/read/layout/comments.ts';
import { namesBoundBy } from '../../pages/read/layout/scopes.ts';
import { compareWithOriginal } from './finding.ts';

export function examinePseudocode(spec: Spec, page: Page): Diagnostic[] {
  const hidden = blocksOf(page).flatMap(codeInComment);
  return hidden.length > 0 ? hidden : [...lostResult(spec, page), ...unusedDestination(page)].slice(0, 1);
}

/** One statement in a comment in mid-block has been switched off by hand. More, or one at the end, is a loss. */
function codeInComment(source: Source): Diagnostic[] {
  const endOfCode = blankComments(source.text).trimEnd().length;
  return [...source.text.matchAll(/"[^"\n]*"|\/\/(.*)/g)].flatMap(({ 1: comment = '', index }) => {
    const statements = comment
      .split(';')
      .slice(0, -1)
      .filter((text) => statementInText.test(`${text};`));
    if (statements.length < (index >= endOfCode ? 1 : 2)) return [];
    const message = 'this comment holds code, which does not run: a line break may be lost';
    return diagnosticAt({ source, start: index }, 'code-in-comment', message, { hint: compareWithOriginal });
  });
}

/** An operation that works something out must also put it somewhere. */
function lostResult({ parser }: Spec, page: Page): Diagnostic[] {
  const { operation: source, dialect } = page;
  if (!source) return [];
  const statementsOf = (block: Source) => statementsIn(parser.statements(block, dialect).tree);
  const locals = new Set(blocksOf(page).flatMap(statementsOf).flatMap(declaredBy));
  const statements = statementsOf(source);
  const computes = statements.some(({ kind }) => kind === 'declare' || kind === 'assign');
  // An atomic access writes memory, although it is called for its value.
  if (!computes || /\bMemAtomic/.test(source.text)) return [];
  if (statements.some((statement) => hasEffect(statement, locals))) return [];
  const message = 'the operation never writes a register or memory: its end may be lost';
  return [
    diagnosticAt({ source, start: source.text.length }, 'no-effect', message, { hint: compareWithOriginal }),
  ];
}

/** An operation that also sets the flags still has an effect when the line that writes its result is lost. */
function unusedDestination({ classes, sharedDecode, operation }: Page): Diagnostic[] {
  if (!operation) return [];
  const names = new Set(blankComments(operation.text).match(/\w+/g));
  const decodes = [...classes.map(({ decode }) => decode), sharedDecode].flatMap((block) => block ?? []);
  const destination = /\b(d[an]?)(?: : integer\S*)? = UInt\([RVZP]d[an]?\);/g;
  return decodes.flatMap((source) => {
    const code = blankComments(source.text);
    const isUnused = (name: string) =>
      !names.has(name) && code.split(/\W+/).filter((word) => word === name).length === 1;
    return [...code.matchAll(destination)].flatMap(({ 1: name = '' }) => {
      const message = `the operation never uses \`${name}\`, the destination register: its end may be lost`;
      const end = { source: operation, start: operation.text.length };
      return isUnused(name) ? diagnosticAt(end, 'no-effect', message, { hint: compareWithOriginal }) : [];
    });
  });
}

/** With those in inner blocks. */
function statementsIn(block: readonly Statement[]): Statement[] {
  return block.flatMap((statement) => [statement, ...innerBlocks(statement).flatMap(statementsIn)]);
}

function innerBlocks(statement: Statement): (readonly Statement[])[] {
  if ('arms' in statement) return [...statement.arms.map(({ body }) => body), statement.otherwise ?? []];
  return 'body' in statement ? [statement.body] : [];
}

function declaredBy(statement: Statement): string[] {
  return statement.kind === 'declare' ? namesBoundBy(statement.binding) : [];
}

/** The calls that only check whether the instruction is enabled, or an address aligned, write nothing. */
function hasEffect(statement: Statement, locals: ReadonlySet<string>): boolean {
  if (statement.kind === 'call')
    return !/^(?:AArch64[._])?Check\w*(?:Enabled\w*|Alignment)$/.test(statement.call.name);
  return statement.kind === 'assign' && !isLocal(statement.target, locals);
}

function isLocal(target: Expression, locals: ReadonlySet<string>): boolean {
  if (target.kind === 'name') return locals.has(target.name);
  if ('items' in target) return target.items.every((item) => isLocal(item, locals));
  if (target.kind === 'index' && target.base.kind === 'name' && target.base.name.startsWith('Elem'))
    return target.args[0] !== undefined && isLocal(target.args[0], locals);
  // Assigning to `-` calls a function for its effect.
  return 'base' in target && isLocal(target.base, locals);
}
