import { type Examination, examine, specWith } from '../../add/examine.ts';
import { type Diagnostic, InputError, isError } from '../../asl/diagnostic.ts';
import { positionAt } from '../../asl/source.ts';
import { grammarParser } from '../../asl/syntax/parse.ts';
import { cachingParser } from '../../files/caching-parser.ts';
import { openLayerPack } from '../../files/layer-pack.ts';
import { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { readDocument } from '../../pages/read/document.ts';
import { writePage } from '../../pages/write/write-page.ts';
import { expand } from '../compression.ts';
import { writeWithLosses } from '../page-text.ts';
import type { Draft, Pack, PageListing, Review, Run, Service, Setup } from '../protocol.ts';
import { MemoryCache } from './memory-cache.ts';
import { runDraft } from './run-draft.ts';

interface OpenDraft extends Draft {
  readonly examination: Examination;
  readonly spec: Spec;
}

/** The loaded pages, with the editor's page laid over them. */
export class Workbench implements Service {
  private loaded = new Spec([]);
  private latest: OpenDraft | undefined;
  private lastGiven: Draft | undefined;

  async open(packs: readonly Pack[]): Promise<readonly PageListing[]> {
    const layers = await Promise.all(packs.map(async (pack) => openLayerPack(await expand(pack))));
    this.loaded = new Spec(layers, cachingParser(grammarParser, new MemoryCache()));
    this.latest = undefined;
    return this.loaded.pages.map(({ id, title, group }) => ({ id, title, group }));
  }

  textOf(id: string): string {
    const entry = this.loaded.pages.find((page) => page.id === id);
    if (!entry) throw new InputError(`the page ${id} is not loaded`);
    this.lastGiven = { id, text: writeWithLosses(entry.read()) };
    return this.lastGiven.text;
  }

  /** HTML keeps the columns of a diagram, which plain text loses. Anything else is best left as it came. */
  choosePaste(html: string, plain: string): string {
    const [fromHtml] = /<table/i.test(html) ? readDocument('paste', `<html>${html}`).pages : [];
    if (!fromHtml) return plain;
    const [fromPlain] = readDocument('paste', plain).pages;
    const losses = (page: Page) => page.diagnostics.filter(isError).length;
    return fromPlain && losses(fromPlain) < losses(fromHtml) ? plain : writeWithLosses(fromHtml);
  }

  review(draft: Draft): Review {
    const { page, faults, ran } = this.read(draft).examination;
    const blocks = [...page.classes.map(({ decode }) => decode), page.sharedDecode, page.operation];
    return {
      title: page.title,
      diagnostics: faults.map((fault) => inDraft(fault, page)),
      ran,
      landmarks: landmarksOf(page),
      codeLines: blocks.flatMap((block) =>
        block ? [[positionAt(block, 0).line, positionAt(block, block.text.length).line] as const] : [],
      ),
    };
  }

  run(draft: Draft, setup: Setup): Run {
    const { examination, spec } = this.read(draft);
    return runDraft(spec, examination.page, setup);
  }

  cleanPage(draft: Draft): Draft {
    const { page, gaps } = this.read(draft).examination;
    const isLoaded = this.loaded.pages.some(({ id }) => id === draft.id);
    const fromTitle = page.title
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('_');
    return {
      id: (!isLoaded && fromTitle) || draft.id,
      text: writePage(page, gaps),
    };
  }

  private read({ id, text }: Draft): OpenDraft {
    if (this.latest?.id === id && this.latest.text === text) return this.latest;
    const [page] = readDocument(`${id}.page`, text).pages;
    if (!page)
      throw new InputError(
        'no instruction page yet: paste all of one, from its title to the end of "Operation"',
      );
    const found = examine(this.loaded, page);
    // A loaded page runs here as it does in `exec`, whatever the cross-examination makes of it.
    const isUnedited = this.lastGiven?.id === id && this.lastGiven.text === text;
    const examination = isUnedited ? { ...found, page } : found;
    this.latest = { id, text, examination, spec: specWith(this.loaded, examination.page) };
    return this.latest;
  }
}

function landmarksOf({ classes, symbols, operation }: Page): Review['landmarks'] {
  const lines = {
    Title: 1,
    Encoding: classes[0]?.line,
    Symbols: symbols[0]?.line,
    Operation: operation && positionAt(operation, 0).line,
  };
  return Object.entries(lines).flatMap(([name, line]) => (line ? { name, line } : []));
}

/** A fault in a helper has no line in the editor, so it goes to the first, and says where it is. */
function inDraft(fault: Diagnostic, page: Page): Diagnostic {
  if (fault.file === page.file) return fault;
  return { ...fault, line: 1, column: 1, message: `${fault.file}:${fault.line}: ${fault.message}` };
}
