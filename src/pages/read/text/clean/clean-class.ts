// Reads one "Encoding" section of a clean page.
import type { Diagnostic } from '../../../../asl/diagnostic.ts';
import type { Encoding, EncodingClass } from '../../../page.ts';
import { faultOn, type Line, singleSpaced, sourceOfLines } from '../line.ts';
import type { BlockOf } from './blocks.ts';
import { readDiagramNotation } from './diagram-notation.ts';
import { readKey } from './keys.ts';
import { misplaced, type Section } from './sections.ts';

type Draft<Type> = { -readonly [Key in keyof Type]: Type[Key] };
type ClassDraft = Draft<Omit<EncodingClass, 'encodings'>> & { readonly encodings: Draft<Encoding>[] };

export function readCleanClass(section: Section, faults: Diagnostic[]): EncodingClass {
  const result: ClassDraft = {
    name: section.argument,
    features: [],
    encodings: [],
    line: section.line.number,
  };
  let drawn: BlockOf<'fence'> | undefined;
  for (const block of section.blocks) {
    if (block.kind === 'item') applyKey(result, block, faults);
    else if (block.kind === 'fence' && block.language === 'diagram' && !drawn) drawn = block;
    else if (block.kind === 'fence' && block.language !== 'diagram' && !result.decode) {
      result.decode = sourceOfLines(block.lines);
    } else faults.push(misplaced(block, 'an encoding has one diagram, a list of keys and one asl block'));
  }
  const { looseFields = [], ...rest } = result;
  const diagram = drawn && readDiagramNotation(drawn.lines, drawn.line, looseFields);
  if (diagram && !('code' in diagram)) return { ...rest, diagram };
  if (diagram) faults.push(diagram);
  else {
    const hint = 'it runs by assembly text or field values, with the widths given by "- Fields:"';
    faults.push(
      faultOn(section.line, 'diagram-missing', 'this encoding has no diagram', { hint, severity: 'warning' }),
    );
  }
  return result;
}

const lossCodes: ReadonlyMap<string, string> = new Map([
  ['syntax', 'syntax-line-lost'],
  ['equivalent to', 'syntax-line-equivalent'],
  ['preferred when', 'syntax-line-preference'],
]);

function applyKey(result: ClassDraft, block: BlockOf<'item' | 'paragraph'>, faults: Diagnostic[]) {
  const { key, value } = readKey(block);
  const text = singleSpaced(value.text);
  const list = text.split(/[\s,]+/).filter(Boolean);
  const encoding = result.encodings.at(-1);
  const loss = text === '' && lossCodes.get(key);
  if (loss) faults.push(faultOn(block.line, loss, `nothing follows "${key}"`));
  if (key === 'features') result.features = list;
  else if (key === 'fields') result.looseFields = list.flatMap((field) => looseField(field, value, faults));
  else if (key === 'syntax')
    result.encodings.push({ label: '', syntax: text || undefined, line: value.number });
  else if (encoding && key === 'variant') encoding.label = text;
  else if (encoding && key === 'when') encoding.condition = text || undefined;
  else if (encoding && key === 'symbol ids') encoding.symbolIds = list;
  else if (encoding && key === 'equivalent to') encoding.equivalent = text || undefined;
  else if (encoding && key === 'preferred when') encoding.preferredWhen = sourceOfLines([value]);
  else {
    const keys =
      'Features, Fields and Syntax, and after Syntax: Variant, When, Symbol ids, Equivalent to, Preferred when';
    faults.push(misplaced(block, `the keys are ${keys}`));
  }
}

function looseField(text: string, line: Line, faults: Diagnostic[]): { name: string; width: number }[] {
  const [, name, digits] = /^([A-Za-z_]\w*):(\d+)$/.exec(text) ?? [];
  const width = Number(digits);
  if (name && width >= 1 && width <= 32) return [{ name, width }];
  faults.push(faultOn(line, 'page-format', `"${text}" is not a field and its width, such as Zn:5`));
  return [];
}
