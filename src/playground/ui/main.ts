// Starts the playground, on the scene of a link, of the last visit, or of a first one.
import { InputError } from '../../asl/diagnostic.ts';
import { connectControls } from './controls.ts';
import { CoreClient } from './core-client.ts';
import { LoadedFiles } from './loaded-files.ts';
import { notify, notifyFailure } from './notice.ts';
import { Playground } from './playground.ts';
import { blankScene, type Scene, sceneOfFragment } from './scene.ts';
import { storeDraft, storedDraft, storedScene, unusedId } from './storage.ts';

/** Set by pages.js. */
declare const aslrunPacks: readonly string[];

/** What a first visit shows, if it is loaded: it has lanes, a predicate and a loop. */
const welcomePage = 'mla_z_p_zzz';

async function start(): Promise<void> {
  const playground = new Playground(new CoreClient());
  const show = async (current: Scene | undefined) => {
    const usable = current && playground.canOpen(current) ? current : firstScene(playground);
    await playground.open((await linkedScene(playground)) ?? usable);
  };
  const files = new LoadedFiles(aslrunPacks, {
    load: (packs) => playground.load(packs),
    changed: () => show(playground.scene),
    gavePage: (text) => playground.startPage(text),
  });
  await files.restore();
  connectControls(playground);
  await show(storedScene());
  addEventListener('hashchange', async () => {
    const scene = await linkedScene(playground);
    if (scene) await playground.open(scene);
  });
}

function firstScene({ pages }: Playground): Scene {
  const { id = 'pasted' } = pages.find((page) => page.id === welcomePage) ?? pages[0] ?? {};
  return { ...blankScene, page: id, text: storedDraft(id) };
}

/**
 * Takes the link out of the address bar, where a reload would put it back over later edits. A link to a page
 * that is not loaded stays there, and opens once its release has been dropped.
 */
async function linkedScene(playground: Playground): Promise<Scene | undefined> {
  if (location.hash.length < 2) return undefined;
  try {
    const scene = await sceneOfFragment(location.hash.slice(1));
    if (!playground.canOpen(scene))
      throw new InputError(
        `it needs the page ${scene.page}; drop Arm's release (the .tar.gz) on this window`,
      );
    setDraftAside(scene);
    history.replaceState(null, '', location.pathname + location.search);
    return scene;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(`The link cannot be opened: ${error.message}.`);
    return undefined;
  }
}

/** The first edit to a link's page would overwrite the user's own draft of it. */
function setDraftAside({ page, text }: Scene): void {
  const own = storedDraft(page);
  if (own === undefined || own === text) return;
  const id = unusedId(`${page}-earlier`);
  storeDraft(id, own);
  storeDraft(page, text);
  notify(`Your own draft of this page is kept as ${id}; the search box finds it.`);
}

start().catch(notifyFailure);
