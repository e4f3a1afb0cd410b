// Reads one file away from the page. With pdf.js in it, this script is large, so it is loaded only when needed.
import { failureOf, type ReaderMessage } from '../protocol.ts';
import { readDropped } from './read-dropped.ts';

/** In milliseconds. */
const reportInterval = 50;

function send(message: ReaderMessage): void {
  postMessage(message);
}

// pdf.js listens for messages too, and passes over those that are not its own.
addEventListener('message', async ({ data: file }: MessageEvent<File>) => {
  let reportedAt = 0;
  try {
    const value = await readDropped(file, (progress) => {
      if (performance.now() - reportedAt < reportInterval) return;
      reportedAt = performance.now();
      send({ progress });
    });
    send({ value });
  } catch (error) {
    send(failureOf(error));
  }
});
