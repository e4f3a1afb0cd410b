// Reads a diagram written as `00000100 size:2 U=1 Rm:5!=11111 …`.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { BitPattern, Diagram, EncodingClass } from '../../../page.ts';
import { diagramOf } from '../../diagram.ts';
import { faultOn, type Line } from '../line.ts';

const bit = String.raw`(?:[01x]|\([01]\))`;
const name = String.raw`[A-Za-z_]\w*(?:<(?<high>\d+)(?::(?<low>\d+))?>)?`;
const bareBits = new RegExp(`^${bit}+$`);
const namedBox = new RegExp(
  String.raw`^(?<name>${name})(?::(?<width>\d+))?(?:=(?<bits>${bit}+))?(?<excluded>(?:!=[01x]+)*)$`,
);

type LooseFields = NonNullable<EncodingClass['looseFields']>;

interface WrittenBox {
  readonly name?: string;
  readonly width: number;
  readonly bits?: string;
  readonly excluded: readonly string[];
}

function countBits(bits: string): number {
  return bits.replace(/[()]/g, '').length;
}

function readBox(text: string, fields: LooseFields): WrittenBox | undefined {
  if (bareBits.test(text)) return { width: countBits(text), bits: text, excluded: [] };
  const parts = namedBox.exec(text)?.groups;
  if (!parts) return undefined;
  const excluded = (parts.excluded ?? '').split('!=').slice(1);
  const widths = [
    ...(parts.width ? [Number(parts.width)] : []),
    ...(parts.high ? [Number(parts.high) - Number(parts.low ?? parts.high) + 1] : []),
    ...[parts.bits ?? [], excluded].flat().map(countBits),
  ];
  const [width = fields.find((field) => field.name === text)?.width ?? 0] = widths;
  if (width < 1 || widths.some((other) => other !== width)) return undefined;
  return { name: parts.name, width, bits: parts.bits, excluded };
}

/** `opening` is where a diagram with no lines is reported. A name without a width takes it from `fields`. */
export function readDiagramNotation(
  lines: readonly Line[],
  opening: Line,
  fields: LooseFields,
): Diagram | Diagnostic {
  const boxes: WrittenBox[] = [];
  const excluded: BitPattern[] = [];
  for (const line of lines) {
    if (line.text.trimStart().startsWith('!=')) {
      const bits = line.text.replace(/\s/g, '').slice(2);
      if (!/^[01x]{32}$/.test(bits))
        return faultOn(line, 'diagram-box', 'after "!=" there must be 32 of 0, 1 and x');
      excluded.push(...exclusion(bits));
      continue;
    }
    for (const { 0: text, index: offset } of line.text.matchAll(/\S+/g)) {
      const box = readBox(text, fields);
      const hint = 'write bits as 0110, a field as Zn:5 and a fixed field as opc=10';
      if (!box) return faultOn(line, 'diagram-box', `"${text}" is not a box of one width`, { offset, hint });
      boxes.push(box);
    }
  }
  const [first = opening] = lines;
  const diagram = diagramOf(
    boxes.map(({ bits = '', width }) => ({ text: bits, width })),
    boxes.map(({ name = '', width }) => ({ text: name, width })),
  );
  if ('code' in diagram) return faultOn(first, diagram.code, diagram.message);
  return { ...diagram, excluded: [...exclusionsOf(boxes), ...excluded] };
}

function exclusionsOf(boxes: readonly WrittenBox[]): BitPattern[] {
  let low = 32;
  return boxes.flatMap((box) => {
    low -= box.width;
    return box.excluded.flatMap((bits) => exclusion((bits + 'x'.repeat(low)).padStart(32, 'x')));
  });
}

function exclusion(bits: string): readonly BitPattern[] {
  const words = diagramOf([{ text: `!=${bits}`, width: 32 }], []);
  return 'code' in words ? [] : words.excluded;
}
