// Holds the scene, and keeps the editor, the worker and the panels in step with it.

import { hex } from '../../asl/format.ts';
import type { Draft, Pack, PageListing, Review, Run } from '../protocol.ts';
import { type CoreClient, Stopped } from './core-client.ts';
import { drawDiagram } from './diagram.ts';
import { byId } from './dom.ts';
import { Editor } from './editor.ts';
import { clearNotice, complain, notify, notifyFailure } from './notice.ts';
import { outcomeOfFailure, outcomeOfRun } from './outcome.ts';
import { drawRefusal, drawReview } from './page-panel.ts';
import { PageSearch } from './page-search.ts';
import { RegisterPanel } from './registers.ts';
import { blankScene, type Scene } from './scene.ts';
import { Stepper } from './stepper.ts';
import { storeDraft, storedDraft, storeScene, storeTitle, unusedId } from './storage.ts';

/** In milliseconds: the pause in typing that starts a run, and the time after which one counts as slow. */
const typingPause = 150;
const patience = 2000;

export class Playground {
  scene = blankScene;
  run: Run | undefined;
  /** Told when the scene has changed or a run has ended. */
  onChange = () => {};
  readonly editor: Editor;
  pages: readonly PageListing[] = [];
  private readonly search = new PageSearch((id) => this.pick(id));
  private readonly registers: RegisterPanel;
  private readonly stepper = new Stepper((step) => this.changeView({ step }));
  /** The page as it was loaded; empty for a pasted one. */
  private original = '';
  private timer: number | undefined;
  /** Counts changes, so that an answer to an earlier scene is dropped. */
  private revision = 0;
  /** The user has just typed the instruction, so that its page is to be shown. */
  private followsInstruction = false;

  constructor(readonly core: CoreClient) {
    this.editor = new Editor(byId('editor', HTMLElement), {
      edited: (text) => this.edited(text),
      pastedPage: (html, plain) => this.paste(html, plain),
    });
    this.registers = new RegisterPanel(byId('registers', HTMLElement), {
      setBits: (...edit) => this.setBits(...edit),
      setLaneWidth: (name, width) => this.setLaneWidth(name, width),
    });
  }

  get draft(): Draft {
    return { id: this.scene.page, text: this.scene.text ?? this.original };
  }

  /** The instruction that is run while none is typed. */
  get example(): string {
    return this.scene.instruction === '' ? (this.run?.instructions[0]?.assembly ?? '') : '';
  }

  get overridesLoadedPage(): boolean {
    return this.original !== '' && this.scene.text !== undefined;
  }

  async load(packs: readonly Pack[]): Promise<void> {
    this.pages = await this.core.load(packs);
    this.search.setPages(this.pages);
  }

  canOpen({ page, text }: Scene): boolean {
    return text !== undefined || this.search.isLoaded(page);
  }

  async open(scene: Scene): Promise<void> {
    document.body.ariaBusy = 'true';
    this.revision++;
    this.original = this.search.isLoaded(scene.page) ? await this.core.call('textOf', scene.page) : '';
    this.editor.open(scene.text ?? this.original);
    // An instruction that was typed before its release was dropped still waits for its page.
    this.followsInstruction &&= scene === this.scene && document.body.classList.contains('not-run');
    complain('');
    this.change({ text: undefined, step: undefined, ...scene });
  }

  /** Opens a page afresh, as it was last edited, keeping only the machine's settings. */
  pick(id: string, text = storedDraft(id)): Promise<void> {
    const { vl, features, notation } = this.scene;
    clearNotice();
    return this.open({ ...blankScene, vl, features, notation, page: id, text }).catch(notifyFailure);
  }

  /** Makes a new page of text that was pasted or dropped. */
  async startPage(text: string): Promise<void> {
    const isBlank = this.draft.text === '' && !this.search.isLoaded(this.scene.page);
    await this.pick(isBlank ? this.scene.page : unusedId('pasted'), '');
    this.editor.replace(text);
    this.editor.focus();
  }

  setInstruction(instruction: string): void {
    this.followsInstruction = true;
    this.change({ instruction, step: undefined });
  }

  revert(): void {
    this.editor.replace(this.original);
  }

  /** For a change that needs a new run. */
  change(changes: Partial<Scene>): void {
    this.remember(changes);
    const revision = ++this.revision;
    document.body.ariaBusy = 'true';
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.refresh(revision), typingPause);
  }

  /** For a change in how the last run is shown. */
  changeView(changes: Partial<Scene>): void {
    this.remember(changes);
    const line = this.showMoment();
    if (line !== undefined && 'step' in changes) this.editor.reveal(line);
  }

  private remember(changes: Partial<Scene>): void {
    this.scene = { ...this.scene, ...changes };
    if (!storeScene(this.scene))
      notify('This browser will not keep your edits over a reload. Download the page to save it.');
    this.onChange();
  }

  private edited(text: string): void {
    const edit = text === this.original ? undefined : text;
    storeDraft(this.scene.page, edit);
    this.change({ text: edit, step: undefined });
  }

  private async paste(html: string, plain: string): Promise<void> {
    await this.startPage(html ? await this.core.call('choosePaste', html, plain).catch(() => plain) : plain);
  }

  private setLaneWidth(name: string, width: number | undefined): void {
    const { [name]: _, ...others } = this.scene.laneWidths;
    this.changeView({ laneWidths: width ? { ...others, [name]: width } : others });
  }

  private setBits(name: string, low: number, width: number, bits: bigint): void {
    const { registers } = this.scene;
    const earlier = BigInt(
      registers[name] ?? this.run?.registers.find((each) => each.name === name)?.before ?? 0,
    );
    const value = (earlier & ~(((1n << BigInt(width)) - 1n) << BigInt(low))) | (bits << BigInt(low));
    this.change({ registers: { ...registers, [name]: hex(value) } });
  }

  /** Checks the page, then runs it: the faults are marked even if the run never ends. */
  private async refresh(revision: number): Promise<void> {
    const { core, draft, scene } = this;
    const stop = byId('stop', HTMLButtonElement);
    const watch = setInterval(() => {
      stop.hidden = core.busyFor < patience / 4;
      if (revision !== this.revision && core.busyFor > patience) core.stop();
    }, 100);
    let review: Review | undefined;
    try {
      review = await core.call('review', draft);
      if (revision !== this.revision) return;
      this.showReview(review);
      const run = await core.call('run', draft, scene);
      if (revision === this.revision) this.showRun(run, review);
    } catch (error) {
      if (revision === this.revision) this.showFailure(error as Error, review !== undefined);
    } finally {
      clearInterval(watch);
      stop.hidden = true;
      if (revision === this.revision) document.body.ariaBusy = 'false';
    }
  }

  private showReview(review: Review): void {
    const { page } = this.scene;
    if (!this.search.isLoaded(page)) storeTitle(page, review.title);
    drawReview(this.editor, review, page);
  }

  private showRun(run: Run, review: Review): void {
    this.run = run;
    const { diagnostic } = run;
    if (diagnostic && !review.diagnostics.some(({ line }) => line === diagnostic.line)) {
      this.showReview({ ...review, diagnostics: [...review.diagnostics, diagnostic] });
    }
    document.body.classList.remove('not-run');
    this.showMoment();
    this.onChange();
    const page = run.instructions[run.entry]?.page;
    if (this.followsInstruction && page && !run.usesDraft) this.openPageOfRun(page.id);
  }

  /** Keeps the instruction and the registers. */
  private openPageOfRun(id: string): void {
    const instruction = this.scene.instruction || this.example;
    this.open({ ...this.scene, page: id, text: storedDraft(id), instruction }).catch(notifyFailure);
  }

  private showFailure(error: Error, isReviewed: boolean): void {
    document.body.classList.add('not-run');
    byId('outcome', HTMLElement).replaceChildren(...outcomeOfFailure(error.message));
    this.editor.markStep(undefined);
    if (!isReviewed && !(error instanceof Stopped)) drawRefusal(this.editor, error.message);
  }

  /** Gives the line of the editor that is about to run. */
  private showMoment(): number | undefined {
    const { run, scene } = this;
    if (!run) return undefined;
    const { next, instruction, registers } = this.stepper.show(run, scene.step, scene.notation);
    const line = next?.inDraft ? next.line : undefined;
    if (instruction && !document.body.classList.contains('not-run')) {
      // Flipping a bit would replace a whole snippet with one word.
      const setWord = run.instructions.length === 1 ? (word: string) => this.setInstruction(word) : undefined;
      drawDiagram(byId('diagram', HTMLElement), instruction, setWord);
      byId('outcome', HTMLElement).replaceChildren(
        ...outcomeOfRun(run, instruction, (id) => this.openPageOfRun(id)),
      );
    }
    this.registers.show(run, registers, scene);
    this.editor.markStep(line);
    return line;
  }
}
