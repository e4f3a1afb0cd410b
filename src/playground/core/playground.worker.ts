// Runs the core away from the page, which can then stop it at any time.
import { failureOf, type Reply, type Request } from '../protocol.ts';
import { Workbench } from './workbench.ts';

const workbench = new Workbench();

async function answer({ method, args }: Request): Promise<Reply> {
  try {
    return { value: await Reflect.apply(workbench[method], workbench, args) };
  } catch (error) {
    return failureOf(error);
  }
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => postMessage(await answer(data)));
