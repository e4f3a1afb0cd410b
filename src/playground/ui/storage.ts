// Keeps edits in the browser. Each tab has its own scene; drafts are shared between tabs.
import { parseScene, type Scene } from './scene.ts';

const sceneKey = 'aslrun.scene';
const draftPrefix = 'aslrun.draft.';
const titlePrefix = 'aslrun.title.';

/** Storage may be full or switched off. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** This tab's own, or in a new tab the last that any had. */
export function storedScene(): Scene | undefined {
  return attempt(() => parseScene(sessionStorage.getItem(sceneKey) ?? localStorage.getItem(sceneKey) ?? ''));
}

/** False if a reload would lose it. */
export function storeScene(scene: Scene): boolean {
  const json = JSON.stringify(scene);
  attempt(() => localStorage.setItem(sceneKey, json));
  attempt(() => sessionStorage.setItem(sceneKey, json));
  return attempt(() => sessionStorage.getItem(sceneKey)) === json;
}

export function storedDraft(id: string): string | undefined {
  return attempt(() => localStorage.getItem(draftPrefix + id)) ?? undefined;
}

export function storeDraft(id: string, text: string | undefined): void {
  attempt(() =>
    text === undefined
      ? localStorage.removeItem(draftPrefix + id)
      : localStorage.setItem(draftPrefix + id, text),
  );
}

/** What the search box calls a pasted page. */
export function storedTitle(id: string): string | undefined {
  return attempt(() => localStorage.getItem(titlePrefix + id)) ?? undefined;
}

export function storeTitle(id: string, title: string): void {
  attempt(() => localStorage.setItem(titlePrefix + id, title));
}

export function draftIds(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(draftPrefix) ? key.slice(draftPrefix.length) : [])).sort();
}

/** `stem`, or `stem-2` and so on if a draft has that id. */
export function unusedId(stem: string): string {
  const taken = new Set(draftIds());
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}
