import type { Pack, PageListing, Reply, Service } from '../protocol.ts';

/** Put in by the build. */
declare const ASLRUN_WORKER_SOURCE: string;

/** What a call is rejected with when the worker is stopped under it. */
export class Stopped extends Error {}

/** Calls the core in its worker, one call at a time. */
export class CoreClient {
  private readonly script = URL.createObjectURL(
    new Blob([ASLRUN_WORKER_SOURCE], { type: 'text/javascript' }),
  );
  private worker = new Worker(this.script);
  private queue: Promise<unknown> = Promise.resolve();
  private abandon: ((reason: Error) => void) | undefined;
  /** When the call that may never end was sent, while there is one. */
  private runningSince: number | undefined;
  private packs: readonly Pack[] = [];

  /** Replaces all that is loaded. */
  load(packs: readonly Pack[]): Promise<readonly PageListing[]> {
    this.packs = packs;
    return this.call('open', packs);
  }

  call<Method extends keyof Service>(
    method: Method,
    ...args: Parameters<Service[Method]>
  ): Promise<Awaited<ReturnType<Service[Method]>>> {
    const answer = this.queue.then(() => this.send(method, args));
    this.queue = answer.catch(() => {});
    return answer as Promise<Awaited<ReturnType<Service[Method]>>>;
  }

  /** In milliseconds. */
  get busyFor(): number {
    return this.runningSince === undefined ? 0 : performance.now() - this.runningSince;
  }

  /** Ends the call under way. Those that wait behind it go to a new worker. */
  stop(): void {
    if (this.runningSince === undefined) return;
    const { abandon } = this;
    this.worker.terminate();
    this.worker = new Worker(this.script);
    void this.send('open', [this.packs]).finally(() => abandon?.(new Stopped('Stopped.')));
  }

  private send(method: keyof Service, args: readonly unknown[]): Promise<unknown> {
    this.runningSince = method === 'open' ? undefined : performance.now();
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        this.runningSince = undefined;
        if ('failure' in data) reject(new Error(data.failure));
        else resolve(data.value);
      };
      this.worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
      this.worker.postMessage({ method, args });
    });
  }
}
