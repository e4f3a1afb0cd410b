// The files that the user has dropped or picked, which are loaded over the site's own pages.
import type { LoadedFile, Pack } from '../protocol.ts';
import { byId, element } from './dom.ts';
import { readFile } from './file-reader.ts';
import { storedFiles, storeFiles } from './file-store.ts';
import { notify, notifyFailure } from './notice.ts';
import { countOfPages } from './page-search.ts';

interface FileEvents {
  /** All that is to be loaded, the lowest layer first. */
  load(packs: readonly Pack[]): Promise<void>;
  /** Once the user has loaded or removed a file. */
  changed(): Promise<void>;
  /** A file held one page. */
  gavePage(text: string): Promise<void>;
}

export class LoadedFiles {
  private files: readonly LoadedFile[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly sitePacks: readonly Pack[],
    private readonly events: FileEvents,
  ) {
    const picker = byId('file', HTMLInputElement);
    byId('open', HTMLButtonElement).onclick = () => picker.click();
    picker.onchange = () => {
      this.take(picker.files);
      picker.value = '';
    };
    // In the capture phase, or the editor would take a dropped file as text to insert.
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, (event) => this.handleDrag(event), { capture: true });
  }

  /** Loads the site's pages, and what was kept from the last visit. */
  restore(): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.load(await storedFiles());
      } catch {
        await this.load([]);
        notify('The files of your last visit could not be opened. Drop them here again.');
      }
    });
  }

  private handleDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') this.take(event.dataTransfer.files);
  }

  private take(files: FileList | null): void {
    for (const file of files ?? []) {
      const named = (error: Error) => Promise.reject(new Error(`${file.name}: ${error.message}`));
      void this.inTurn(() => this.add(file).catch(named));
    }
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const turn = this.queue.then(task).catch(notifyFailure);
    this.queue = turn;
    return turn;
  }

  private async add(file: File): Promise<void> {
    const dropped = await readFile(file);
    if (!dropped) return;
    if ('text' in dropped) return this.events.gavePage(dropped.text);
    // The pages of two releases must never be mixed, and a release goes under everything else.
    const others = this.files.filter(
      ({ name, isRelease }) => name !== dropped.name && !(isRelease && dropped.isRelease),
    );
    const isKept = await this.replace(dropped.isRelease ? [dropped, ...others] : [...others, dropped]);
    const keeping = isKept
      ? 'It stays in this browser, and is sent nowhere.'
      : 'This browser will not keep it for your next visit.';
    const [fault] = dropped.faults;
    const losses = fault ? ` ${dropped.faults.length} of its files could not be read, such as ${fault}.` : '';
    notify(`Loaded ${contentsOf(dropped)} from ${dropped.name}. ${keeping}${losses}`);
    return this.events.changed();
  }

  private remove(file: LoadedFile): Promise<void> {
    return this.inTurn(async () => {
      await this.replace(this.files.filter((other) => other !== file));
      notify(`Removed ${file.name} from this browser.`);
      await this.events.changed();
    });
  }

  private async replace(files: readonly LoadedFile[]): Promise<boolean> {
    await this.load(files);
    return storeFiles(files);
  }

  private async load(files: readonly LoadedFile[]): Promise<void> {
    await this.events.load([...this.sitePacks, ...files.map(({ pack }) => pack)]);
    this.files = files;
    byId('files', HTMLElement).replaceChildren(...files.map((file) => this.chipFor(file)));
  }

  private chipFor(file: LoadedFile): HTMLElement {
    return element(
      'span',
      { className: 'badge', title: `${file.name}: ${contentsOf(file)}` },
      element('span', {}, file.name),
      element(
        'button',
        { type: 'button', ariaLabel: `Remove ${file.name}`, onclick: () => this.remove(file) },
        '×',
      ),
    );
  }
}

function contentsOf({ pageCount }: LoadedFile): string {
  return pageCount === 0 ? 'definitions' : countOfPages(pageCount);
}
