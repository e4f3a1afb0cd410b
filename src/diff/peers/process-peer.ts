import { InputError } from '../../asl/diagnostic.ts';
import { type Breakdown, Child, type Command } from './child.ts';
import type { Abilities, Answer, Peer, Trial } from './peer.ts';

/** How trials and answers travel through a pipe. */
export interface Codec {
  /** The length of what the peer sends before its first answer. */
  readonly greetingBytes: number;
  encode(trials: readonly Trial[]): Uint8Array | string;
  /** The answer at the front of `bytes`, if it has all arrived. Throws `Nonsense`. */
  decode(bytes: Buffer, trial: Trial): { answer: Answer; length: number } | undefined;
}

interface Exchange {
  readonly answers: Answer[];
  readonly breakdown?: Breakdown;
}

/** What a shell exits with when it cannot run a command. */
const cannotRun = [126, 127];

/** A peer in another process, which is started again whenever it fails. */
export class ProcessPeer implements Peer {
  private child?: Child;
  private hasAnswered = false;
  /** A filter such as `sed` holds its output back, so it gets a process of its own for each batch. */
  private answersAtEnd = false;
  private isClosed = false;

  constructor(
    public description: string,
    public abilities: Abilities,
    private readonly command: Command,
    private readonly codec: Codec,
    private readonly timeout: number,
  ) {}

  async run(trials: readonly Trial[]): Promise<Answer[]> {
    const { answers, breakdown } = await this.exchange(trials);
    if (!breakdown) return answers;
    if (trials.length === 1) return [breakdown];
    // Answers may have been lost in a buffer or be out of step, so only single trials show the culprit.
    const singles: Answer[] = [];
    for (const trial of trials) {
      const single = await this.exchange([trial]);
      if (single.breakdown) return [...singles, single.breakdown];
      singles.push(...single.answers);
    }
    if (this.isClosed) return [];
    const message = `${breakdown.message} (this did not recur when the case was sent by itself)`;
    return [...singles.slice(0, Math.min(answers.length, trials.length - 1)), { ...breakdown, message }];
  }

  restart(): void {
    this.child?.kill();
    this.child = undefined;
  }

  close(): void {
    this.isClosed = true;
    this.restart();
  }

  private async exchange(trials: readonly Trial[]): Promise<Exchange> {
    const answers: Answer[] = [];
    if (this.isClosed || trials.length === 0) return { answers };
    let greeting = this.child ? 0 : this.codec.greetingBytes;
    const read = (bytes: Buffer) => {
      const trial = trials[answers.length];
      const decoded = trial && this.codec.decode(bytes.subarray(greeting), trial);
      if (!decoded) return 0;
      answers.push(decoded.answer);
      const length = greeting + decoded.length;
      greeting = 0;
      return length;
    };
    const child = this.child ?? new Child(this.command);
    this.child = child;
    child.send(this.codec.encode(trials));
    if (this.answersAtEnd) child.endInput();
    let breakdown = await child.receive(trials.length, read, this.timeout);
    if (breakdown?.status === 'hang' && !this.hasAnswered && !this.answersAtEnd) {
      child.endInput();
      this.answersAtEnd = !(await child.receive(trials.length - answers.length, read, this.timeout / 4));
      if (this.answersAtEnd) breakdown = undefined;
    }
    if (breakdown?.status === 'nonsense')
      breakdown = (await child.crashWithin(this.timeout / 4)) ?? breakdown;
    if (breakdown || this.answersAtEnd) this.restart();
    if (this.isClosed) return { answers: [] };
    if (breakdown && !this.hasAnswered && cannotRun.includes(child.exitCode ?? 0)) {
      throw new InputError(breakdown.message);
    }
    this.hasAnswered ||= !breakdown;
    return { answers, breakdown };
  }
}
