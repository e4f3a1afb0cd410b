// The three instructions of a memory copy or set. Their page has an encoding for each, labelled with its stage.
import { encodingApplies } from '../../instructions/decode/conditions.ts';
import { classOf, fieldsOf, type Instruction } from '../../instructions/instruction.ts';
import type { Encoding, EncodingClass, Page } from '../../pages/page.ts';
import { isRegisterField, withFields } from '../fields.ts';
import type { SequenceMaker } from './source.ts';

const stageLabels = ['prologue', 'main', 'epilogue'];

function stagesOf({ encodings }: EncodingClass): Encoding[] {
  const stages = stageLabels.flatMap(
    (stage) => encodings.find(({ label }) => label.toLowerCase().includes(stage)) ?? [],
  );
  return stages.length === stageLabels.length ? stages : [];
}

/** The same operands in another encoding of the class, which differs in one small field. */
function inEncoding(instruction: Instruction, encoding: Encoding): Instruction | undefined {
  const selectors = fieldsOf(classOf(instruction)).filter(
    ({ name, width }) => width <= 4 && !isRegisterField(name) && encoding.condition?.includes(name),
  );
  return selectors
    .flatMap(({ name, width }) =>
      Array.from({ length: 2 ** width }, (_, value) => withFields(instruction, { [name]: value })),
    )
    .find((other) => other && encodingApplies(encoding, other.fields));
}

/** Whether the instructions hold a whole copy or set: its three stages, one after another. */
export function hasEveryStage(code: readonly Instruction[]): boolean {
  const stageOf = (instruction: Instruction) =>
    stagesOf(classOf(instruction)).findIndex((stage) => encodingApplies(stage, instruction.fields));
  return code.map(stageOf).join(' ').includes('0 1 2');
}

export function stageMaker(page: Page): SequenceMaker | undefined {
  if (!page.classes.some((encodingClass) => stagesOf(encodingClass).length > 0)) return undefined;
  return {
    share: 1 / 2,
    states: 8,
    opensPaths: true,
    around(instruction) {
      const stages = stagesOf(classOf(instruction)).flatMap((stage) => inEncoding(instruction, stage) ?? []);
      return stages.length === stageLabels.length ? stages : undefined;
    },
  };
}
