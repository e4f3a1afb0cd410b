import { InputError } from '../../asl/diagnostic.ts';
import { binary } from '../../asl/format.ts';
import { formatWord } from '../../pages/words.ts';
import { classOf, fieldsOf, type Instruction } from '../instruction.ts';
import type { Spec } from '../spec.ts';
import { derivedValues } from './aliases.ts';

import { Catalogue } from './catalogue.ts';
import { complaintAbout } from './complaints.ts';
import { type Candidate, candidatesFor, contextOf } from './encoder.ts';
import { covers, givesWay } from './form.ts';
import { packedWord } from './layout.ts';
import { plainText, printForm } from './print.ts';
import { Pseudocode } from './pseudocode.ts';
import { excerptOf, isBlank, readStatement, type Statement, withoutComments } from './statement.ts';

interface DisassembleOptions {
  /** Where the instruction stands. With it, a label is an address; without it, an offset. */
  readonly address?: bigint;
}

interface AssembleOptions extends DisassembleOptions {
  /** Fields that the caller will set afterwards, so that the text may leave them open or UNDEFINED. */
  readonly supplied?: readonly string[];
}

/** Turns text into instructions and back, by what the loaded pages say. */
export class Assembler {
  private readonly catalogue: Catalogue;
  private readonly pseudocode: Pseudocode;

  constructor(private readonly spec: Spec) {
    this.catalogue = new Catalogue(spec.pages);
    this.pseudocode = new Pseudocode(spec.environment);
  }

  /** Throws an `InputError` that says what is wrong. The result has no `word` if its page lost the diagram. */
  assemble(text: string, { supplied = [], address }: AssembleOptions = {}): Instruction {
    try {
      if (this.split(text).length > 1) throw new InputError('give one instruction at a time');
      const statement = readStatement(text, address);
      const own = statement.word === undefined ? this.encode(statement, supplied) : undefined;
      const word = own?.word ?? statement.word;
      // A word may belong to a more specific page than the one whose syntax made it, as with a numbered hint.
      const instruction = (word === undefined ? undefined : this.spec.decode(word)) ?? own;
      if (!instruction) throw new InputError('no loaded page covers this word');
      return instruction;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `cannot assemble "${excerptOf(text)}": ${error.message.replace(/\bxsp\b/g, 'sp')}`,
      );
    }
  }

  /** The instructions in some lines. A semicolon starts a comment, unless an instruction seems to follow it. */
  split(text: string): string[] {
    return text.split('\n').flatMap((line) => {
      const [first = '', ...rest] = withoutComments(line).split(';');
      const comment = rest.findIndex((piece) => piece.trim() !== '' && !this.seemsInstruction(piece));
      const pieces = [first, ...(comment === -1 ? rest : rest.slice(0, comment))];
      return pieces.filter((piece) => !isBlank(readStatement(piece, 0n)));
    });
  }

  /** The preferred text, or `.inst` and a comment that says why there is none. */
  disassemble(subject: number | Instruction, { address }: DisassembleOptions = {}): string {
    const instruction = typeof subject === 'number' ? this.spec.decode(subject) : subject;
    if (!instruction) return `.inst ${formatWord(Number(subject))} // no loaded page covers this word`;
    if (this.pseudocode.isUndefined(instruction)) return rawText(instruction, 'UNDEFINED in ');
    const plain = plainText(instruction, { address });
    return plain === undefined
      ? rawText(instruction)
      : (this.aliasText(instruction, plain, address) ?? plain);
  }

  private seemsInstruction(piece: string): boolean {
    const statement = readStatement(piece, 0n);
    const hasOperand = /^[\w.]+ [{[ ]*(?:#|[a-z]{1,2}\d+(?:[,.[/]|$)|[a-z]{2,3}[,.[])/.test(statement.text);
    return hasOperand || statement.word !== undefined || this.candidates(statement).length > 0;
  }

  private encode(statement: Statement, supplied: readonly string[]): Instruction {
    const candidates = this.candidates(statement);
    const [first] = candidates;
    if (!first) throw new InputError(complaintAbout(statement, this.catalogue));
    const defined = candidates.find(({ instruction }) => !this.pseudocode.isUndefined(instruction));
    const { instruction, openFields } = defined ?? first;
    const { id } = instruction.page;
    const open = openFields.filter((name) => !supplied.includes(name));
    if (open.length > 0)
      throw new InputError(`${id} has lost its diagram, so give ${open.join(' and ')} with --field`);
    if (!defined && supplied.length === 0) throw new InputError(`${id} makes these operands UNDEFINED`);
    return instruction;
  }

  private candidates(
    { text, mnemonic, address }: Statement,
    forms = this.catalogue.formsFor(mnemonic),
  ): Candidate[] {
    return candidatesFor(forms, text, contextOf(text, address), this.pseudocode);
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
      for (const alias of aliases.filter((other) => this.pseudocode.prefers(other, word) === verdict)) {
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
