import { InputError } from '../../asl/diagnostic.ts';
import { binary } from '../../asl/format.ts';
import { formatWord } from '../../pages/words.ts';
import { isWholeRelease } from '../decode/whole-release.ts';
import { classOf, fieldsOf, type Instruction } from '../instruction.ts';
import type { Spec } from '../spec.ts';
import { AliasConditions } from './alias-conditions.ts';
import { derivedValues } from './aliases.ts';
import { Catalogue } from './catalogue.ts';
import { complaintAbout } from './complaints.ts';
import { type Candidate, candidatesFor, contextOf } from './encoder.ts';
import { covers, givesWay } from './form.ts';
import { packedWord } from './layout.ts';
import { labelTarget, plainText, printForm } from './print.ts';
import { respellings } from './respell.ts';
import { excerptOf, readStatement, type Statement } from './statement.ts';

interface DisassembleOptions {
  /** Where the instruction stands. With it, a label is an address; without it, an offset. */
  readonly address?: bigint;
}

export interface AssembleOptions extends DisassembleOptions {
  /** Fields that the caller will set afterwards, so that the text may leave them open or UNDEFINED. */
  readonly supplied?: readonly string[];
}

const maxRecent = 50_000;

/**
 * Turns the text of one instruction into its fields and back, by what the loaded pages say. Named labels,
 * directives and the columns of a listing are the business of `exec/source`.
 */
export class Assembler {
  private readonly catalogue: Catalogue;
  private readonly conditions: AliasConditions;
  /** Programs repeat themselves. An instruction with a label is not kept, since its word depends on its address. */
  private readonly recent = new Map<string, Instruction>();

  constructor(readonly spec: Spec) {
    this.catalogue = new Catalogue(spec.pages);
    this.conditions = new AliasConditions(spec.environment);
  }

  /** Throws an `InputError` that says what is wrong. The result has no `word` if its page lost the diagram. */
  assemble(text: string, options: AssembleOptions = {}): Instruction {
    try {
      const statement = readStatement(text, options.address);
      const encoded = this.encode(statement, options.supplied);
      if (typeof encoded === 'object') return encoded;
      throw new InputError(encoded ?? this.complaint(statement));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `cannot assemble "${excerptOf(text)}": ${error.message.replace(/\bxsp\b/g, 'sp')}`,
      );
    }
  }

  /** Like `assemble`, without the cost of finding out what is wrong. */
  attempt(text: string, { address, supplied }: AssembleOptions = {}): Instruction | undefined {
    const encoded = this.encode(readStatement(text, address), supplied);
    return typeof encoded === 'object' ? encoded : undefined;
  }

  /** Whether the text starts with a mnemonic of the loaded pages, in any accepted spelling. */
  knowsMnemonic(text: string): boolean {
    return this.knownSpelling(readStatement(text)) !== undefined;
  }

  /** The preferred text, or `.inst` and a comment that says why there is none. */
  disassemble(subject: number | Instruction, { address }: DisassembleOptions = {}): string {
    const instruction = typeof subject === 'number' ? this.spec.decode(subject) : subject;
    if (!instruction) {
      const reason = isWholeRelease(this.spec) ? 'unallocated' : 'no loaded page covers this word';
      return `.inst ${formatWord(Number(subject))} // ${reason}`;
    }
    if (this.spec.refusal(instruction)?.isReserved) return rawText(instruction, 'UNDEFINED in ');
    const plain = plainText(instruction, { address });
    return plain === undefined
      ? rawText(instruction)
      : (this.aliasText(instruction, plain, address) ?? plain);
  }

  private encode(statement: Statement, supplied: readonly string[] = []): Instruction | string | undefined {
    if (supplied.length > 0) return this.search(statement, supplied);
    const encoded = this.recent.get(statement.text) ?? this.search(statement, supplied);
    if (typeof encoded !== 'object' || labelTarget(encoded, 0n) !== undefined) return encoded;
    if (this.recent.size >= maxRecent) this.recent.clear();
    this.recent.set(statement.text, encoded);
    return encoded;
  }

  /** The instruction, or why the form that fits cannot be used. Nothing if no form fits. */
  private search(statement: Statement, supplied: readonly string[]): Instruction | string | undefined {
    const candidates = this.candidatesInAnySpelling(statement);
    const [first] = candidates;
    if (!first) return undefined;
    const defined = candidates.find(
      ({ instruction }) => !this.spec.refusal(this.ownerOf(instruction))?.isReserved,
    );
    const { instruction, openFields } = defined ?? first;
    const { id } = instruction.page;
    const open = openFields.filter((name) => !supplied.includes(name));
    if (open.length > 0) return `${id} has lost its diagram, so give ${open.join(' and ')} with --field`;
    if (!defined && supplied.length === 0) return `${id} makes these operands UNDEFINED`;
    return this.ownerOf(instruction);
  }

  /** A word may belong to a more specific page than the one whose syntax made it, as with a numbered hint. */
  private ownerOf(instruction: Instruction): Instruction {
    return instruction.word === undefined ? instruction : (this.spec.decode(instruction.word) ?? instruction);
  }

  private candidatesInAnySpelling(statement: Statement): Candidate[] {
    const own = this.candidates(statement);
    if (own.length > 0) return own;
    for (const text of respellings(statement.text)) {
      const candidates = this.candidates(readStatement(text, statement.address));
      if (candidates.length > 0) return candidates;
    }
    return [];
  }

  private knownSpelling(statement: Statement): Statement | undefined {
    const isKnown = ({ mnemonic }: Statement) => this.catalogue.formsFor(mnemonic).length > 0;
    if (isKnown(statement)) return statement;
    return respellings(statement.text)
      .map((text) => readStatement(text, statement.address))
      .find(isKnown);
  }

  private complaint(statement: Statement): string {
    if (statement.text.includes(';')) return 'give one instruction at a time';
    return complaintAbout(
      this.knownSpelling(statement) ?? statement,
      this.catalogue,
      isWholeRelease(this.spec),
    );
  }

  private candidates(
    { text, mnemonic, address }: Statement,
    forms = this.catalogue.formsFor(mnemonic),
  ): Candidate[] {
    return candidatesFor(forms, text, contextOf(text, address), this.conditions);
  }

  /** An alias is shown only if its text leads back to the instruction, whose own text is `plain`. */
  private aliasText(
    instruction: Instruction,
    plain: string,
    address: bigint | undefined,
  ): string | undefined {
    const word = packedWord(instruction);
    const aliases = this.catalogue.aliasesOf(instruction).filter((alias) => covers(alias, word));
    // One whose condition cannot be run comes last, and must win against every form of its mnemonic.
    for (const verdict of [true, undefined]) {
      for (const alias of aliases.filter((other) => this.conditions.prefers(other, word) === verdict)) {
        const text = printForm(alias, word, { address, values: derivedValues(alias, plain) });
        if (text === undefined) continue;
        const statement = readStatement(text, address);
        const [first] = this.candidates(statement, verdict && !givesWay(alias) ? [alias] : undefined);
        if (first && plainText(first.instruction, { address }) === plain) return text;
      }
    }
    return undefined;
  }
}

function rawText(instruction: Instruction, reason = ''): string {
  const { page, word, fields } = instruction;
  const values = fieldsOf(classOf(instruction)).map(
    ({ name, width }) => ` ${name}=${binary(fields[name] ?? 0, width)}`,
  );
  return `.inst ${word === undefined ? '?' : formatWord(word)} // ${reason}${page.id}${values.join('')}`;
}
