// Lines of assembly that show where each field of a class lies: its own syntax line, with varied operands.
import { plainText } from '../../instructions/assembly/print.ts';
import { classOf, fieldsOf, type Instruction } from '../../instructions/instruction.ts';
import { Random } from '../../testgen/random.ts';

export type Target = Pick<Instruction, 'page' | 'classIndex'>;
type Fields = Instruction['fields'];

export interface Probe {
  readonly fields: Fields;
  /** The same, with each bit cleared that makes no difference to the text, as an assembler leaves it. */
  readonly plainFields: Fields;
  /** Absent for a RESERVED value. */
  readonly text?: string;
}

/** Every value of a field up to this wide is tried. */
export const widestSweep = 6;

const randomProbes = 200;
const triesForValue = 40;
const probesForValue = 4;

export function probesOf(target: Target): Probe[] {
  const random = new Random(1);
  const all = fieldsOf(classOf(target));
  const textOf = (fields: Fields) => plainText({ ...target, fields });
  const draw = (fixed: Fields): Fields => ({
    ...Object.fromEntries(all.map(({ name, width }) => [name, random.below(2 ** width)])),
    ...fixed,
  });
  const probesWith = (fixed: Fields, count: number): Fields[] => {
    const found: Fields[] = [];
    for (let tries = 0; tries < triesForValue * count && found.length < count; tries++) {
      const fields = draw(fixed);
      if (textOf(fields) !== undefined) found.push(fields);
    }
    return found.length > 0 ? found : Array.from({ length: probesForValue }, () => draw(fixed));
  };
  const sweeps = all
    .filter(({ width }) => width <= widestSweep)
    .flatMap(({ name, width }) => Array.from({ length: 2 ** width }, (_, value) => ({ [name]: value })));
  const chosen = [
    ...probesWith({}, randomProbes),
    ...sweeps.flatMap((fixed) => probesWith(fixed, probesForValue)),
  ];
  return chosen.map((fields) => {
    const text = textOf(fields);
    let plainFields = fields;
    for (const { name, width } of text === undefined ? [] : all) {
      for (let bit = 0; bit < width; bit++) {
        const cleared = { ...plainFields, [name]: ((plainFields[name] ?? 0) & ~(1 << bit)) >>> 0 };
        if (cleared[name] !== plainFields[name] && textOf(cleared) === text) plainFields = cleared;
      }
    }
    return { fields, plainFields, text };
  });
}
