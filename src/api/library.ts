import { examine, specWith } from '../add/examine.ts';
import { findAssemblers } from '../add/recover/assemblers.ts';
import { type Diagnostic, InputError } from '../asl/diagnostic.ts';
import { sourceOf } from '../asl/source.ts';
import { Checker } from '../check/checker.ts';
import { tidy } from '../check/diagnostics.ts';
import { efforts } from '../check/run-page.ts';
import { Evaluator } from '../eval/evaluator.ts';
import { applySettings } from '../exec/assignments.ts';
import { execute } from '../exec/exec.ts';
import { snippetText } from '../exec/snippet.ts';
import { allWords, assembleText, wordsInText } from '../exec/translate.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import { badCase, checkedCase, runCase, startFrom } from '../instructions/execute/cases.ts';
import { Processor } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { readDocument } from '../pages/read/document.ts';
import { formatWord } from '../pages/words.ts';
import { writePage } from '../pages/write/write-page.ts';
import { listPages, lookUp } from '../show/describe.ts';
import { diff } from './diff.ts';
import type { DiffOptions, DiffReport } from './diff-types.ts';
import { checkWhole } from './numbers.ts';
import type * as Proof from './prove-types.ts';
import { run } from './run.ts';
import type { RunOptions, RunResult } from './run-types.ts';
import type * as Api from './types.ts';

export class Library implements Api.Aslrun {
  #processor: Processor;
  #assembler: Assembler;
  readonly #options: Api.LoadOptions;
  readonly #addedPages: Page[] = [];

  constructor(spec: Spec, options: Api.LoadOptions) {
    this.#options = options;
    this.#processor = new Processor(spec, options);
    this.#assembler = new Assembler(spec);
  }

  exec(instructions: Parameters<Api.Aslrun['exec']>[0], options: Api.ExecOptions = {}): Api.ExecResult {
    const processor = this.#prepare({ ...options, set: {} });
    checkWhole('maxSteps', options.maxSteps, 1);
    const request = { ...options, name: options.file, settings: Object.entries(options.set ?? {}) };
    const { result, traces } = execute(processor, this.#assembler, [instructions].flat(), request).run;
    return options.trace ? { ...result, trace: traces.flatMap(({ lines }) => lines) } : result;
  }

  *batch(cases: Iterable<Api.Case | Api.SequenceCase>): IterableIterator<Api.Result> {
    for (const testCase of cases) {
      try {
        yield runCase(this.#processor, checkedCase(testCase), this.#options.vl ?? 128);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        yield badCase(error.message);
      }
    }
  }

  check(...args: (string | Api.CheckOptions)[]): Api.PageCheck[] {
    const { spec } = this.#processor;
    const names = args.filter((argument) => typeof argument === 'string');
    const wanted = new Set(listPages(spec, names).map(({ page }) => page));
    const checker = this.#checker(args.find((argument) => typeof argument !== 'string'));
    return spec.pages
      .filter(({ id }) => wanted.has(id))
      .map((entry) => {
        const { page, file, diagnostics } = checker.checkOne(entry.read(), 1).report;
        return { page, file, diagnostics };
      });
  }

  checkDefinitions(options?: Api.CheckOptions): Diagnostic[] {
    return this.#checker(options).checkDefinitions();
  }

  #checker({ strict, static: isStatic }: Api.CheckOptions = {}): Checker {
    const effort = isStatic ? undefined : efforts.thorough;
    return new Checker(this.#processor.spec, { machine: this.#options, effort, strict, listings: false });
  }

  add(text: string, file = 'pasted'): Api.AddedPage {
    const [pasted] = readDocument(file, text).pages;
    if (!pasted) throw new InputError(`${file}: no instruction page was found`);
    const { page, faults, gaps, ran } = examine(this.#processor.spec, pasted, findAssemblers());
    const spec = specWith(this.#processor.spec, page);
    this.#processor = new Processor(spec, this.#options);
    this.#assembler = new Assembler(spec);
    this.#addedPages.push(page);
    const checked = gaps.length > 0 ? [] : (this.check(page.id)[0]?.diagnostics ?? []);
    const diagnostics = tidy([...faults, ...checked]);
    return { page: page.id, file, diagnostics, ran, text: writePage(page, gaps) };
  }

  async addPdf(pdf: string | Uint8Array, { only }: Api.PdfOptions = {}): Promise<Api.AddedPage[]> {
    const { pastesOfPdf } = await import('../add/pastes.ts');
    const pastes = await pastesOfPdf(pdf, { file: typeof pdf === 'string' ? pdf : undefined, only });
    return pastes.map(({ bytes, name }) => this.add(new TextDecoder().decode(bytes), `${name}.txt`));
  }

  diff(options: DiffOptions = {}): Promise<DiffReport> {
    return diff(
      { spec: this.#processor.spec, options: this.#options, addedPages: [...this.#addedPages] },
      options,
    );
  }

  prove(
    snippet: string | readonly string[],
    options: Proof.ProveSnippetsOptions,
  ): Promise<Proof.SnippetVerdict>;
  prove(options: Proof.ProvePagesOptions): Promise<Proof.PageVerdicts>;
  async prove(
    first: string | readonly string[] | Proof.ProvePagesOptions,
    options?: Proof.ProveSnippetsOptions,
  ): Promise<Proof.SnippetVerdict | Proof.PageVerdicts> {
    const { spec } = this.#processor;
    const { ofPages, ofSnippets } = await import('./prove.ts');
    const isSnippet = typeof first === 'string' || Array.isArray(first);
    if (!isSnippet) return ofPages(spec, this.#options, { ...(first as Proof.ProvePagesOptions) });
    return ofSnippets(spec, this.#options, first, { ...(options as Proof.ProveSnippetsOptions) });
  }

  async lift(snippet: string | readonly string[], options: Proof.LiftOptions = {}): Promise<Proof.Lifted> {
    const { spec } = this.#processor;
    return (await import('./prove.ts')).lift(spec, this.#options, snippet, options);
  }

  async checkWithProofs(options: Api.ProofCheckOptions = {}): Promise<Api.ProofCheck> {
    const { spec } = this.#processor;
    return (await import('./prove.ts')).checkWithProofs(spec, this.#options, options);
  }

  eval(text: string, options: Api.EvalOptions = {}): Api.EvalResult {
    const { spec, machine } = this.#prepare(options);
    const evaluator = new Evaluator(spec, machine, { dialect: options.dialect });
    return evaluator.bind(Object.entries(options.let ?? {})) ?? evaluator.run(sourceOf('input', text));
  }

  list(...names: string[]): Api.PageInfo[] {
    return listPages(this.#processor.spec, names);
  }

  show(name: string): Api.Shown {
    const { pages, definitions } = lookUp(this.#processor.spec, name);
    return {
      pages: pages.flatMap((page) => this.list(page.id).map((info) => ({ ...info, text: writePage(page) }))),
      definitions,
    };
  }

  asm(text: string): string {
    return allWords(assembleText(this.#assembler, text)).map(formatWord).join('\n');
  }

  disasm(given: string | number | Uint8Array): string {
    const words = allWords(wordsInText(this.#assembler, snippetText(given)));
    return words.map((word) => this.#assembler.disassemble(word)).join('\n');
  }

  async run(executable: string | Uint8Array, options: RunOptions = {}): Promise<RunResult> {
    // A processor of its own, since other calls may be made while it runs.
    const processor = new Processor(this.#processor.spec, {
      ...this.#options,
      vl: options.vl ?? this.#options.vl,
    });
    return run(processor, executable, options);
  }

  #prepare({ vl, state, set = {} }: Api.ExecOptions): Processor {
    const { machine } = this.#processor;
    startFrom(machine, vl ?? this.#options.vl ?? 128, state);
    applySettings(machine, Object.entries(set));
    return this.#processor;
  }
}
