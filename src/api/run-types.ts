// The public types of `run`.

export interface RunOptions {
  /** The program's own arguments, after its name. */
  readonly args?: readonly string[];
  /** Its whole environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Its standard input. Default: none. */
  readonly stdin?: string | Uint8Array;
  readonly vl?: number;
  /** Stops it after this many instructions. */
  readonly maxSteps?: number;
  /** The most that it may map, in MiB. Default: 1024. */
  readonly maxMemory?: number;
  /** Ends the run with the status `interrupted`. */
  readonly signal?: AbortSignal;
  /** Called several times a second. */
  readonly onProgress?: (progress: { readonly instructions: number }) => void;
  /** Takes the output as it is written, in place of the result's `stdout` and `stderr`. */
  readonly onOutput?: (stream: 'stdout' | 'stderr', bytes: Uint8Array) => void;
}

export interface RunResult {
  readonly status:
    | 'exited'
    | 'signal'
    | 'step-limit'
    | 'interrupted'
    | 'undefined'
    | 'unpredictable'
    | 'fault'
    | 'unknown'
    | 'error';
  /** The program's own, or 128 and the signal that Linux would have sent, or 1 where aslrun gave up. */
  readonly exitStatus: number;
  readonly instructions: number;
  /** How many of the instructions each page ran. */
  readonly pages: Readonly<Record<string, number>>;
  readonly stdout: string;
  readonly stderr: string;
  readonly notes?: readonly string[];
  /** These say why and where it stopped, unless it exited. */
  readonly message?: string;
  readonly address?: string;
  readonly symbol?: string;
  readonly word?: string;
  readonly assembly?: string;
}
