// Makes a diagram of a drawing, or says what is wrong with it. It is right or it is reported.

import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import { didYouMean } from '../../../../asl/spelling.ts';
import type { Diagram } from '../../../page.ts';
import { diagramOf } from '../../diagram.ts';
import { readDiagramNotation } from '../clean/diagram-notation.ts';
import { faultOn } from '../line.ts';
import { baseName, type DrawnBox, readBoxes, undrawnFields } from './boxes.ts';
import type { ClassFacts } from './class-facts.ts';
import { columnsOf, widthsFromColumns } from './columns.ts';
import { isRegisterField, registerPlaces } from './conventions.ts';
import type { Drawing, Token } from './drawing.ts';
import { readLabels } from './labels.ts';

const cure = 'correct it from the original page, or let `aslrun add` derive it with an assembler';

function faultAt({ line, offset }: Token, code: string, message: string, hint = cure): Diagnostic {
  return faultOn(line, code, message, { offset, hint });
}

export function readDiagram(drawing: Drawing, facts: ClassFacts, faults: Diagnostic[]): Diagram | undefined {
  const { notation, line } = drawing;
  const diagram = notation ? readDiagramNotation(notation, line, []) : readDrawn(drawing, facts, faults);
  if (!('code' in diagram)) return diagram;
  faults.push(diagram);
  return undefined;
}

function readDrawn(drawing: Drawing, facts: ClassFacts, warnings: Diagnostic[]): Diagram | Diagnostic {
  if (drawing.isShuffled) return shuffled(drawing);
  const drawn = readBoxes(drawing, facts);
  const boxes = widthsFromColumns(drawn.boxes, columnsOf(drawing), facts);
  const labels =
    unknownBox(boxes, facts) ??
    miscount(drawing, boxes, drawn.labels, facts) ??
    misplacedRegister(boxes) ??
    readLabels(drawing, boxes, drawn.labels, facts, warnings);
  if ('code' in labels) return labels;
  const diagram = diagramOf(
    boxes.map(({ token, width = 0 }) => ({ text: token.text, width })),
    labels,
  );
  return 'code' in diagram ? faultOn(drawing.line, diagram.code, diagram.message, { hint: cure }) : diagram;
}

function shuffled({ line }: Drawing): Diagnostic {
  const message = 'the cells of the diagram are out of order, as pdftotext leaves them without -layout';
  const hint =
    'add the PDF itself, convert it with `pdftotext -layout`, or let `aslrun add` derive the diagram with an assembler';
  return faultOn(line, 'diagram-order', message, { hint });
}

/** A misread bit or name must not pass for a field. */
function unknownBox(boxes: readonly DrawnBox[], facts: ClassFacts): Diagnostic | undefined {
  const isUnused = ({ kind, text }: Token) => kind === 'name' && !facts.usedNames.has(baseName(text));
  const stray = boxes.find(
    ({ token, width }) =>
      token.kind === 'other' || (isUnused(token) && (!width || /^[A-Za-z]$/.test(token.text))),
  );
  if (stray) {
    const message = `"${stray.token.text}" in the diagram is neither a bit nor a field that the page uses`;
    return faultAt(
      stray.token,
      'diagram-box',
      message,
      didYouMean(stray.token.text, undrawnFields(boxes, [], facts)),
    );
  }
  const unsized = boxes.find(({ width }) => width === undefined)?.token;
  return (
    unsized &&
    faultAt(unsized, 'diagram-width', `nothing on the page says how wide "${unsized.text}" is in the diagram`)
  );
}

function miscount(
  drawing: Drawing,
  boxes: readonly DrawnBox[],
  labels: readonly Token[],
  facts: ClassFacts,
): Diagnostic | undefined {
  const total = boxes.reduce((sum, { width = 0 }) => sum + width, 0);
  const [first] = boxes;
  if (total === 32) return undefined;
  if (!first)
    return faultOn(drawing.line, 'diagram-missing', 'the diagram has bit numbers but no bits', {
      hint: cure,
    });
  const lacking = total < 32 ? undrawnFields(boxes, labels, facts) : [];
  const widths = boxes
    .filter(({ token }) => token.kind === 'name')
    .map(({ token, width }) => `${token.text}:${width}`);
  const detail =
    lacking.length > 0 ? `it lacks ${lacking.join(', ')}` : `its fields are ${widths.join(' ') || 'none'}`;
  return faultAt(first.token, 'diagram-width', `the diagram has ${total} bits, not 32; ${detail}`);
}

/** Catches a bit that is lost in one place and gained in another. */
function misplacedRegister(boxes: readonly DrawnBox[]): Diagnostic | undefined {
  let low = 32;
  for (const { token, width = 0 } of boxes) {
    low -= width;
    if (width === 5 && isRegisterField(token.text) && !registerPlaces.includes(low)) {
      const message = `the diagram puts ${token.text} at bits ${low + 4}:${low}, where A64 has no register field`;
      return faultAt(token, 'diagram-field', message);
    }
  }
  return undefined;
}
