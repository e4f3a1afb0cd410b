// The JavaScript of the words that earlier runs have met, in one entry of a store. Running such a word again needs
// no decoding, no page and no IR.
import { type Code, exitForThrown } from '../../asl/compile/compile.ts';
import { type PortableCode, PortableLinker } from '../../asl/compile/js/portable.ts';
import { reasonToDecline } from '../../asl/compile/specialise/specialise.ts';
import type { Core } from '../execute/core.ts';
import { isPrefix } from '../execute/movprfx.ts';
import { completed, type Outcome, obstacleTo } from '../execute/outcome.ts';
import type { Instruction } from '../instruction.ts';
import type { Prepared } from './prepared.ts';
import type { Store } from './stored-ir.ts';

interface StoredShape {
  readonly pageId: string;
  readonly classIndex: number;
  readonly configuration: number;
  /** It serves the words of its class that agree with `word` in the bits `fixed`. */
  readonly word: number;
  readonly fixed: number;
  readonly portable: PortableCode;
  /** Words that are known to decode to it. */
  readonly words: number[];
}

/** In characters. Beyond this, only the shapes that the latest run used are kept. */
const maxLength = 2 * 2 ** 20;
/** A program that makes its own code could otherwise add words for ever. */
const maxWordsInShape = 4096;
const noConfiguration = -1;

export class StoredCode {
  private readonly key: string;
  private readonly shapes: StoredShape[];
  private readonly shapesByWord = new Map<number, StoredShape[]>();
  private readonly linked = new Map<StoredShape, Code>();
  private readonly linker: PortableLinker;
  private hasGrown = false;

  /** `decode` prepares a word in the ordinary way. */
  constructor(
    private readonly store: Store,
    private readonly core: Core,
    private readonly decode: (word: number) => Prepared,
  ) {
    this.key = JSON.stringify(['code', core.machine.settings, core.machine.vl]);
    this.shapes = JSON.parse(store.read(this.key) ?? '[]');
    this.linker = new PortableLinker(core.machine);
    for (const shape of this.shapes) for (const word of shape.words) this.index(word, shape);
  }

  /** `decoded` is given only if the word is one instruction's, and no other's. */
  prepare(word: number, decoded?: Prepared): Prepared | undefined {
    const pageId = this.shapesByWord.get(word | 0)?.[0]?.pageId ?? storablePageOf(decoded);
    if (pageId === undefined) return undefined;
    return new StoredInstruction(this.core, this, word | 0, pageId, () => decoded ?? this.decode(word));
  }

  /** For the present configuration. Gives nothing if the word's code cannot be stored. */
  codeFor(word: number, prepared: Prepared): Code | undefined {
    const { configuration } = this.core.machine;
    try {
      const known = this.shapesByWord.get(word)?.find((shape) => shape.configuration === configuration);
      const shape = known ?? this.learn(word, prepared.instruction as Instruction);
      if (shape && !this.linked.has(shape)) this.linked.set(shape, this.linker.link(shape.portable));
      return shape && this.linked.get(shape);
    } catch (thrown) {
      reasonToDecline(thrown);
      return undefined;
    }
  }

  /** Keeps what this run has added. */
  save(): void {
    if (!this.hasGrown) return;
    const all = JSON.stringify(this.shapes);
    this.store.write(this.key, all.length <= maxLength ? all : JSON.stringify([...this.linked.keys()]));
  }

  private learn(word: number, instruction: Instruction): StoredShape | undefined {
    const { configuration } = this.core.machine;
    const shape =
      this.shapes.find(
        (other) =>
          ((other.word ^ word) & other.fixed) === 0 &&
          other.configuration === configuration &&
          other.classIndex === instruction.classIndex &&
          other.pageId === instruction.page.id,
      ) ?? this.compile(word, instruction);
    if (!shape || shape.words.length >= maxWordsInShape) return shape;
    shape.words.push(word);
    this.index(word, shape);
    this.hasGrown = true;
    return shape;
  }

  private compile(word: number, instruction: Instruction): StoredShape | undefined {
    const { cache, machine } = this.core;
    const ir = cache.isStorable(instruction, word) ? cache.quickIr(instruction, word) : undefined;
    const portable = ir?.kind === 'specialised' ? this.linker.write(ir.procedure) : undefined;
    if (!ir || !portable) return undefined;
    const { page, classIndex } = instruction;
    const { configuration } = machine;
    const shape = { pageId: page.id, classIndex, configuration, word, fixed: ir.fixed, portable, words: [] };
    this.shapes.push(shape);
    return shape;
  }

  private index(word: number, shape: StoredShape): void {
    if (!this.shapesByWord.get(word)?.push(shape)) this.shapesByWord.set(word, [shape]);
  }
}

/** A prefix is left out, since whoever fetches it needs its page anyway, to judge the pair. */
function storablePageOf(decoded: Prepared | undefined): string | undefined {
  const instruction = decoded?.instruction;
  if (!instruction?.page.operation || obstacleTo(instruction) || isPrefix(instruction.page)) return undefined;
  return instruction.page.id;
}

/** A word that is decoded only if its stored code does not do. */
export class StoredInstruction implements Prepared {
  private code: Code | undefined = undefined;
  /** The one that `code` was found for. */
  private configuration = noConfiguration;
  private prepared: Prepared | undefined = undefined;

  constructor(
    private readonly core: Core,
    private readonly stored: StoredCode,
    private readonly word: number,
    readonly pageId: string,
    private readonly decode: () => Prepared,
  ) {}

  get instruction(): Instruction {
    return this.decoded.instruction as Instruction;
  }

  run(): Outcome {
    const { core } = this;
    const { configuration } = core.machine;
    if (this.configuration !== configuration) {
      this.code = this.stored.codeFor(this.word, this);
      this.configuration = configuration;
    }
    if (this.code === undefined) return this.decoded.run();
    try {
      if (this.code(this.word) === undefined) {
        core.advance();
        return completed;
      }
    } catch (thrown) {
      exitForThrown(thrown);
    }
    core.machine.journal.rollback();
    core.interpreted.bailedOut++;
    // This is a fault or a long copy. Generic code would bail out too, and only after making the copy's large variable.
    core.runner.isInterpreterOnly = true;
    const outcome = core.interpret(this.instruction);
    core.runner.isInterpreterOnly = false;
    return core.finish(outcome);
  }

  hotIr(): ReturnType<Prepared['hotIr']> {
    return this.decoded.hotIr();
  }

  private get decoded(): Prepared {
    this.prepared ??= this.decode();
    return this.prepared;
  }
}
