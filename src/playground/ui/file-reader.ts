// Reads a file in a worker of its own, and shows how far it has got.
import type { Dropped, ReaderMessage } from '../protocol.ts';
import { byId, element } from './dom.ts';

/** Set by reader.js. */
declare const aslrunReaderSource: string;

let readerScript: Promise<string> | undefined;

/** By a script tag, because a page opened from disk may not fetch. */
function loadReaderScript(): Promise<string> {
  readerScript ??= new Promise((resolve, reject) => {
    const onload = () =>
      resolve(URL.createObjectURL(new Blob([aslrunReaderSource], { type: 'text/javascript' })));
    const onerror = () => {
      readerScript = undefined;
      reject(new Error("the playground's reader.js could not be loaded"));
    };
    document.head.append(element('script', { src: 'reader.js', onload, onerror }));
  });
  return readerScript;
}

/** `undefined` if the user cancels. */
export async function readFile(file: File): Promise<Dropped | undefined> {
  const label = byId('progress-label', HTMLElement);
  const meter = byId('progress-meter', HTMLProgressElement);
  const bar = byId('progress', HTMLElement);
  label.textContent = `Reading ${file.name}`;
  meter.removeAttribute('value');
  bar.hidden = false;
  let worker: Worker | undefined;
  try {
    const reader = new Worker(await loadReaderScript());
    worker = reader;
    return await new Promise((resolve, reject) => {
      byId('cancel', HTMLButtonElement).onclick = () => resolve(undefined);
      reader.onerror = ({ message }) => reject(new Error(`the reader failed: ${message}`));
      reader.onmessage = ({ data }: MessageEvent<ReaderMessage>) => {
        if ('value' in data) resolve(data.value);
        else if ('failure' in data) reject(new Error(data.failure));
        else if ('progress' in data) {
          label.textContent = `Reading ${file.name}: ${data.progress.stage}`;
          meter.value = data.progress.share;
        }
      };
      reader.postMessage(file);
    });
  } finally {
    worker?.terminate();
    bar.hidden = true;
  }
}
