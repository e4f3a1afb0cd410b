// Runs each class of a page once. An alias runs through the page that it stands for.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import { excuseSystemRegister } from '../../check/diagnostics.ts';
import { type Effort, runPage } from '../../check/run-page.ts';
import { aliasForms } from '../../instructions/assembly/aliases.ts';
import { Catalogue } from '../../instructions/assembly/catalogue.ts';
import { Processor } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { entryOf, type Page } from '../../pages/page.ts';
import { Sampler } from '../../testgen/sampler.ts';
import { findingAt } from './finding.ts';

export interface FirstRun {
  /** Whether every class completed. */
  readonly ran: boolean;
  readonly faults: readonly Diagnostic[];
}

/** Some instructions exist only from 256 or 512 bits. */
const once: Effort = { leastRounds: 1, roundsInVain: 64, workOfClass: 0, vectorLengths: [128, 256, 512] };

/** `spec` holds the page. */
export function runOnce(spec: Spec, page: Page): FirstRun {
  if (page.aliasOf) return runAlias(spec, page, page.aliasOf.title);
  const sampler = new Sampler(spec, { vectorLengths: once.vectorLengths });
  const { executed, diagnostics } = runPage(
    new Processor(spec, { engine: 'interpret' }),
    sampler,
    page,
    once,
  );
  const faults = diagnostics.filter(({ code }) => code !== 'unreached-branch').map(excuseSystemRegister);
  if (executed || faults.length > 0) return { ran: executed, faults };
  const message = 'no generated case of one of the classes completed at EL0';
  return {
    ran: false,
    faults: [findingAt(page, page.classes[0]?.line ?? 1, 'not-executed', message, { severity: 'note' })],
  };
}

function runAlias(spec: Spec, page: Page, title: string): FirstRun {
  const targets = new Catalogue(spec.pages).targetsOf(entryOf(page)).map((entry) => entry.read());
  const target = targets.find((each) =>
    each.classes.some((_, classIndex) => aliasForms(page, { page: each, classIndex }).length > 0),
  );
  if (target) return { ran: runOnce(spec, target).ran, faults: [] };
  const state =
    targets.length > 0 ? 'but fits no encoding of the page that is loaded' : 'whose page is not loaded';
  const message = `${page.title} is an alias of ${title}, ${state}`;
  const hint = `add the page of ${title} too, or load a release with --spec`;
  const line = page.classes[0]?.line ?? 1;
  return {
    ran: false,
    faults: [findingAt(page, line, 'alias-target', message, { severity: 'warning', hint })],
  };
}
