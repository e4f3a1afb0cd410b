// Reads an `instructionsection` of Arm's XML, in the old schema or the new.
import type { Source } from '../../../asl/source.ts';
import type { AliasRule, AssemblerSymbol, Page } from '../../page.ts';
import { blocksOf, inlineText, paragraphsOf } from '../markup/blocks.ts';
import { completePage } from '../markup/complete-page.ts';
import type { MarkupFile } from '../markup/markup-file.ts';
import { pageReference, readPreference, readValueTable } from '../markup/page-parts.ts';
import { childElement, childElements, findElements, type MarkupElement } from '../markup/tree.ts';
import { pseudocodeOf, readXmlClass } from './xml-class.ts';

export function readXmlPage(file: MarkupFile, section: MarkupElement): Page {
  const desc = childElement(section, 'desc');
  const target = childElement(section, 'aliasto');
  const classes = childElements(childElement(section, 'classes'), 'iclass');
  const content = {
    title: inlineText(childElement(section, 'heading')?.children),
    description: childElements(desc, 'brief', 'authored', 'description', 'longer').flatMap(proseOf),
    aliasOf: target && pageReference(inlineText(target.children), target.attributes.refiform),
    aliases: childElements(childElement(section, 'alias_list'), 'aliasref').flatMap((alias) =>
      readAlias(file, alias),
    ),
    classes: classes.map((iclass) => readXmlClass(file, iclass)),
    symbols: findElements(childElements(section, 'explanations'), 'explanation').map((symbol) =>
      readSymbol(file, symbol),
    ),
    ...readPagePseudocode(file, section),
    notes: readNotes(section),
  };
  return completePage(file, content, section.children.at(-1) ?? section);
}

function proseOf(element: MarkupElement): string[] {
  return paragraphsOf(blocksOf(element));
}

function readPagePseudocode(
  file: MarkupFile,
  section: MarkupElement,
): { sharedDecode?: Source; operation?: Source } {
  const { postdecode, execute } = pseudocodeOf(file, section, ['postdecode', 'execute']);
  return { sharedDecode: postdecode, operation: execute };
}

function readAlias(file: MarkupFile, alias: MarkupElement): AliasRule[] {
  const reference = pageReference(
    inlineText(childElement(alias, 'text')?.children),
    alias.attributes.aliasfile,
  );
  return childElements(alias, 'aliaspref').map(({ attributes, children }) => ({
    ...reference,
    variant: attributes.labels,
    preferredWhen: readPreference(file, children),
  }));
}

function readSymbol(file: MarkupFile, explanation: MarkupElement): AssemblerSymbol {
  const symbol = childElement(explanation, 'symbol');
  const account = childElement(explanation, 'account', 'definition');
  const table = childElement(account, 'table');
  const prose = (name: string) => blocksOf(childElement(account, name)).map(({ text }) => text);
  // Before a table the sentence stops short, and Arm's stylesheet ends it.
  const ending = table ? [`encoded in "${account?.attributes.encodedin ?? ''}":`] : [];
  return {
    name: inlineText(symbol?.children),
    id: symbol?.attributes.link,
    description: [...prose('intro'), ...ending, ...prose('after')].join(' '),
    table: table && readValueTable(file, table),
    line: file.lineOf(explanation),
  };
}

function readNotes(section: MarkupElement): string[] {
  const written = childElements(section, 'operationalnotes');
  const parts = findElements(written, 'operationalnote_content');
  const notes = (parts.length > 0 ? parts : written).flatMap(proseOf);
  return notes.some((note) => note.includes('MOVPRFX')) ? notes : [...notes, ...prefixNotes(section)];
}

/** The old schema holds the rules for a prefix as flags, where the HTML has sentences. */
function prefixNotes(section: MarkupElement): string[] {
  const isSet = (flag: string) =>
    inlineText(childElement(childElement(section, 'desc'), flag)?.children) === 'True';
  if (!isSet('takes_movprfx')) return [];
  return [
    'A MOVPRFX may come immediately before this instruction. The pair is UNPREDICTABLE unless these rules hold:',
    isSet('takes_pred_movprfx')
      ? '- The MOVPRFX can be predicated or unpredicated. A predicated one has the same governing predicate and element size.'
      : '- The MOVPRFX must be unpredicated.',
    '- Both have the same destination register.',
    '- The destination register is no other source operand of this instruction.',
  ];
}
