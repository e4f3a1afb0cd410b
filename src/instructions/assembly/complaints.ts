// Says why text did not assemble.
import { suggestion } from '../../asl/spelling.ts';
import type { BitPattern } from '../../pages/page.ts';
import { merge } from './bits.ts';
import type { Catalogue } from './catalogue.ts';
import { contextOf } from './encoder.ts';
import type { Form } from './form.ts';
import { type Binding, Matcher, misfitCount } from './match.ts';
import { type Context, encodeText, type Operand, showOperand } from './operands/operand.ts';
import { systemRegisterNames } from './operands/system-registers.ts';
import { solve } from './solve.ts';
import type { Statement } from './statement.ts';

const maxListed = 12;
const maxFaults = 3;

export function complaintAbout(
  { text, mnemonic, address }: Statement,
  catalogue: Catalogue,
  isWholeRelease: boolean,
): string {
  if (mnemonic === '') return 'there is no mnemonic';
  const forms = catalogue.formsFor(mnemonic);
  return forms.length > 0
    ? operandComplaint(forms, text, contextOf(text, address), isWholeRelease)
    : mnemonicComplaint(mnemonic, catalogue, isWholeRelease);
}

function mnemonicComplaint(mnemonic: string, catalogue: Catalogue, isWholeRelease: boolean): string {
  const [entry] = catalogue.pagesFor(mnemonic);
  if (!entry) {
    const known = catalogue.mnemonics();
    const nearest = known.length > 0 && mnemonic.length > 2 ? suggestion(mnemonic, known) : '';
    const release = isWholeRelease ? 'a later release' : "Arm's release";
    const cure = `load its page or ${release} with --spec, or paste its page into "aslrun add"`;
    return `no loaded page has the mnemonic "${mnemonic}"${nearest || '.'} If it is right, ${cure}`;
  }
  if (entry.aliasOf && catalogue.targetsOf(entry).length === 0) {
    return `${entry.id} is an alias of ${entry.aliasOf.title}, whose page is not loaded: add it with --spec`;
  }
  return `the syntax line of ${entry.id} is lost or not understood: give the word, or the page's name and its fields`;
}

/** Names the operand at fault in the forms that came nearest, or else shows their syntax. */
function operandComplaint(
  forms: readonly Form[],
  text: string,
  context: Context,
  isWholeRelease: boolean,
): string {
  const unnamed = unknownSystemRegister(forms, text);
  if (unnamed) return unnamed;
  const matchers = forms.map((form) => ({ form, matcher: new Matcher(form, text, true) }));
  const matches = matchers.flatMap(({ form, matcher }) =>
    matcher.matches().map((bindings) => ({ form, bindings })),
  );
  // With two operands of the wrong kind, the text is more likely another form than a slip.
  const near = matches.filter(({ bindings }) => misfitCount(bindings) <= 1);
  const faults = least(near, ({ bindings }) => misfitCount(bindings)).map(({ form, bindings }) =>
    faultIn(form, bindings, context),
  );
  const messages = new Set(least(faults, ({ unsolved }) => unsolved).map(({ message }) => message));
  if (messages.size > 0) return [...messages].slice(0, maxFaults).join('; or ');
  const lines = least(matchers, ({ matcher }) => -matcher.reach).map(
    ({ form }) => `"${form.encoding.syntax}"`,
  );
  const cure = isWholeRelease ? '' : ". If it is another page's form, load that page with --spec";
  return `the operands do not fit ${listOf([...new Set(lines)], maxFaults + 1)}${cure}`;
}

/** Arm describes system registers apart from the instruction pages, so most have no name here. */
function unknownSystemRegister(forms: readonly Form[], text: string): string | undefined {
  if (!forms.some(({ syntax }) => syntax.includes('<systemreg>'))) return undefined;
  const operands = text.slice(text.indexOf(' ') + 1).split(', ');
  const [name, ...others] = operands.filter((operand) => !/^x(?:\d+|zr)$/.test(operand));
  if (operands.length !== 2 || others.length > 0 || !name || !/^(?!s\d_|[wx]\d+$)[a-z]\w*$/.test(name))
    return undefined;
  if (systemRegisterNames.includes(name)) return undefined;
  const spelling = 's<op0>_<op1>_c<CRn>_c<CRm>_<op2>, as s3_3_c13_c0_2 stands for tpidr_el0';
  return `the system register "${name}" has no name here. Any register can be written by its encoding: ${spelling}`;
}

function least<Item>(items: readonly Item[], cost: (item: Item) => number): Item[] {
  const lowest = Math.min(...items.map(cost));
  return items.filter((item) => cost(item) === lowest);
}

function faultIn(
  form: Form,
  bindings: readonly Binding[],
  context: Context,
): { unsolved: number; message: string } {
  const { fault } = solve(form, bindings, form.layout, context);
  if (!fault) return { unsolved: 0, message: `${form.page.id} has no encoding for these operands` };
  const unsolved = bindings.length - bindings.indexOf(fault.binding);
  return { unsolved, message: faultMessage(form, fault.binding, fault.known, context) };
}

function faultMessage(
  { page, operands }: Form,
  { name, text }: Binding,
  known: readonly BitPattern[],
  context: Context,
): string {
  const operand = operands.get(name);
  if (!operand)
    return `the description of ${name} in ${page.id} is not understood: give the word, or the fields`;
  if (text === undefined) return `${name} cannot be left out here`;
  const allowed = settledText(operand, text, known, context) ?? allowedValues(operand, known);
  return `${name} must be ${allowed}${name === '<imm>' ? shiftedValues(operands) : ''}, not ${text || 'left out'}`;
}

function shiftedValues(operands: Form['operands']): string {
  const shift = /^lsl #([1-9]\d*)$/.exec(operands.get('<shift>')?.readings.at(-1)?.allowed ?? '')?.[1];
  return shift ? ` (or that times ${2 ** Number(shift)})` : '';
}

/** The one text that earlier operands leave, as for a register that is named twice. */
function settledText(
  operand: Operand,
  text: string,
  known: readonly BitPattern[],
  context: Context,
): string | undefined {
  const [only, ...others] = known;
  const options = encodeText(operand.readings, text, context);
  if (!only || others.length > 0 || options.length === 0 || options.some(({ mask }) => mask & ~only.mask))
    return undefined;
  const shown = showOperand(operand, only.value, context);
  return shown && `${shown} here`;
}

function allowedValues({ readings }: Operand, known: readonly BitPattern[]): string {
  const possible = readings.filter(({ when }) => known.some((pattern) => merge(pattern, when)));
  const texts = (possible.length > 0 ? possible : readings).flatMap(({ allowed }) => allowed || []);
  return listOf([...new Set(texts)], maxListed);
}

/** The last item stays, since it is often the range of numbers. */
function listOf(items: readonly string[], most: number): string {
  const shown = items.length > most ? [...items.slice(0, most - 2), '…', ...items.slice(-1)] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : (shown[0] ?? 'nothing');
}
