import { readBytes, writeBytes } from '../asl/bytes.ts';
import { InputError } from '../asl/diagnostic.ts';
import type { Host, Native } from '../asl/host.ts';
import { Journal } from '../asl/journal.ts';
import type { Global } from '../asl/resolve/tree.ts';
import { suggestion } from '../asl/spelling.ts';
import type { Value } from '../asl/values.ts';
import { allocateBanks } from './banks.ts';
import { type Choice, Choices } from './choices.ts';
import { Features } from './features.ts';
import { Memory } from './memory.ts';
import { nativesOf } from './natives.ts';
import {
  isScalable,
  maxVectorLength,
  type Register,
  registerFileNames,
  registerFiles,
  registerNames,
  registers,
  streamingLength,
  widthOf,
} from './registers.ts';

export interface MachineOptions {
  /** The vector length in bits; 128 unless given. */
  readonly vl?: number;
  /** Settings such as `-sve2` and `+FEAT_SME`, applied in order. */
  readonly features?: readonly string[];
  readonly choices?: Readonly<Record<string, string>>;
  /** The registers lie at the start of this, if it is given. */
  readonly buffer?: ArrayBuffer;
  /** Vouches for a feature that the runtime has not heard of, given its `featureKey`. */
  readonly mentionsFeature?: (key: string) => boolean;
}

const scalableBanks = registerFileNames.filter((name) => isScalable(registerFiles[name]));

/** The state of one AArch64 process, and the natives through which pseudocode reaches it. */
export class Machine implements Host {
  readonly banks: ReturnType<typeof allocateBanks>;
  /** Of the buffer that holds all the banks. */
  readonly view: DataView;
  readonly registerNames = registerNames;
  readonly journal = new Journal();
  readonly memory = new Memory(this.journal);
  readonly globals = new Map<Global, Value>();
  readonly natives: ReadonlyMap<string, Native>;
  features = new Features();
  choices = new Choices();
  /** The features and the choices that it was given, as text. */
  settings = '';
  fill?: Host['fill'];
  /** Whether `memory-tagging` is chosen. */
  holdsTags = false;
  /** Set while the interpreter runs an instruction. It moves larger blocks of memory than compiled code does. */
  isInterpreting = false;
  /** The bytes in such a block. Each search for UNKNOWN bits must fill a variable of this size. */
  largestBlock = 16_384;
  print: Host['print'] = () => {};
  /** Told of `SVC`, and journals what it does. Without it, a supervisor call stops the instruction. */
  onSupervisorCall?: (immediate: number) => void;
  /** Told of each choice that the interpreter consults, and may give another value for that one time. */
  onChoice?: (choice: Choice) => string | undefined;

  private readonly state: Uint8Array;
  private readonly settingsSeen = new Map<string, number>();
  private settingsNumber = 0;
  private vectorLength = 128;

  constructor(options: MachineOptions = {}) {
    this.banks = allocateBanks(options.buffer);
    this.state = new Uint8Array(this.banks.x.bytes.buffer);
    this.view = new DataView(this.state.buffer);
    this.configure(options);
    this.vl = options.vl ?? 128;
    this.natives = nativesOf(this);
  }

  /** Replaces the features and the choices. The registers and the vector length stay. */
  configure({ features = [], choices = {}, mentionsFeature }: Omit<MachineOptions, 'vl'>): void {
    const chosen = new Choices(choices);
    this.features = new Features(features, mentionsFeature);
    this.choices = chosen;
    this.holdsTags = this.choices.get('memory-tagging').value === 'true';
    const settings = JSON.stringify([features, Object.entries(choices).sort()]);
    this.settings = settings;
    this.settingsNumber = this.settingsSeen.get(settings) ?? this.settingsSeen.size;
    this.settingsSeen.set(settings, this.settingsNumber);
  }

  get configuration(): number {
    return (this.settingsNumber << 6) | (this.vectorLength >> 6) | (this.streaming ? 1 : 0);
  }

  /** The vector length outside streaming mode. Changing it cuts the vector registers to size and clears ZA. */
  get vl(): number {
    return this.vectorLength;
  }

  set vl(bits: number) {
    const { za } = this.banks;
    if (bits === this.vectorLength && za.stride === this.streamingVl / 8) return;
    const zaBytes = za.count * za.stride;
    this.resize(bits);
    za.bytes.fill(0, 0, zaBytes);
    this.cutVectors();
  }

  private resize(bits: number): void {
    if (!(bits >= 128 && bits <= maxVectorLength && bits % 128 === 0)) {
      throw new InputError(
        `the vector length must be a multiple of 128 up to ${maxVectorLength}, not ${bits}`,
      );
    }
    const { za } = this.banks;
    this.vectorLength = bits;
    za.count = za.stride = this.streamingVl / 8;
  }

  get streamingVl(): number {
    return streamingLength(this.vectorLength);
  }

  get streaming(): boolean {
    return ((this.banks.svcr.bytes[0] ?? 0) & 1) === 1;
  }

  get currentVl(): number {
    return this.streaming ? this.streamingVl : this.vectorLength;
  }

  /** Zeroes every register, unmaps all memory and forgets pseudocode's globals. The features and choices stay. */
  reset(vl = this.vectorLength): void {
    const { za } = this.banks;
    this.state.fill(0, 0, za.bytes.byteOffset + za.count * za.stride);
    this.resize(vl);
    this.memory.clear();
    this.journal.commit();
    if (this.globals.size > 0) this.globals.clear();
  }

  /** In bits, at the current vector length. */
  registerWidth(name: string): number {
    return widthOf(registerNamed(name), this.currentVl, this.streamingVl);
  }

  /** A live view, as wide as the register is now. */
  registerBytes(name: string): Uint8Array {
    const { bank, index } = registerNamed(name);
    const { bytes, stride } = this.banks[bank];
    return bytes.subarray(index * stride, index * stride + Math.ceil(this.registerWidth(name) / 8));
  }

  read(name: string): bigint {
    const bytes = this.registerBytes(name);
    return readBytes(bytes, 0, bytes.length);
  }

  /** Write `svcr` first: it decides how wide the vector registers are. */
  write(name: string, value: bigint): void {
    const width = this.registerWidth(name);
    if (BigInt.asUintN(width, value) !== value) {
      throw new InputError(`the value does not fit in the ${width} bits of ${name}`);
    }
    const bytes = this.registerBytes(name);
    writeBytes(bytes, 0, bytes.length, value);
    if (name === 'svcr' && this.currentVl < this.vectorLength) this.cutVectors();
  }

  /** Keeps the bits beyond the current vector length at zero. */
  private cutVectors(): void {
    for (const bank of scalableBanks) {
      const { bytes, stride } = this.banks[bank];
      const used = widthOf(registerFiles[bank], this.currentVl, this.streamingVl) / 8;
      for (let start = 0; start < bytes.length; start += stride) bytes.fill(0, start + used, start + stride);
    }
  }
}

function registerNamed(name: string): Register {
  const register = registers.get(name);
  if (!register) throw new InputError(`there is no register "${name}"${suggestion(name, registerNames)}`);
  return register;
}
