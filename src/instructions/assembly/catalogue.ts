// Finds the forms that a mnemonic or a class needs, and reads no other page.
import { titleKey } from '../../pages/layers.ts';
import type { EncodingClass, Page, PageEntry, PageSummary } from '../../pages/page.ts';
import { aliasForms } from './aliases.ts';
import { type Form, formsOf, type Target } from './form.ts';
import { mnemonicOf } from './template.ts';

type Index = ReadonlyMap<string, readonly PageEntry[]>;

export class Catalogue {
  private readonly formsByMnemonic = new Map<string, readonly Form[]>();
  private readonly aliasesByClass = new WeakMap<EncodingClass, readonly Form[]>();

  private byInitials: Index | undefined;
  private targets: Index | undefined;
  private aliases: Index | undefined;

  constructor(private readonly pages: readonly PageEntry[]) {}

  /** Every mnemonic as it would be typed, but for those with a symbol in them. */
  mnemonics(): string[] {
    const plain = this.pages.flatMap(mnemonicsOf).filter((text) => !text.includes('<'));
    return [...new Set(plain.flatMap((text) => [text.replace(/\{\w+\}/g, ''), text.replace(/[{}]/g, '')]))];
  }

  pagesFor(mnemonic: string): PageEntry[] {
    this.byInitials ??= indexOf(this.pages, ({ mnemonics, title }) =>
      [...mnemonics, title].map((text) => text.slice(0, 2).toLowerCase()),
    );
    const near = lookUp(this.byInitials, [mnemonic.slice(0, 2), `${mnemonic[0]}<`, `${mnemonic[0]}{`]);
    return near.filter((entry) => mnemonicsOf(entry).some((written) => spells(written, mnemonic)));
  }

  formsFor(mnemonic: string): readonly Form[] {
    const forms =
      this.formsByMnemonic.get(mnemonic) ??
      this.pagesFor(mnemonic)
        .flatMap((entry) => this.formsOnPage(entry))
        .filter(({ syntax }) => spells(mnemonicOf(syntax).toLowerCase(), mnemonic));
    if (forms.length > 0) this.formsByMnemonic.set(mnemonic, forms);
    return forms;
  }

  targetsOf(alias: PageEntry): PageEntry[] {
    this.targets ??= indexOf(this.pages, (entry) => (entry.aliasOf ? [] : namesOf(entry.id, entry.title)));
    return lookUp(this.targets, targetNames(alias));
  }

  aliasesOf({ page, classIndex }: Target): readonly Form[] {
    const encodingClass = page.classes[classIndex];
    if (!encodingClass) return [];
    this.aliases ??= indexOf(this.pages, targetNames);
    const forms =
      this.aliasesByClass.get(encodingClass) ??
      lookUp(this.aliases, namesOf(page.id, page.title)).flatMap((entry) =>
        aliasForms(entry.read(), { page, classIndex }),
      );
    this.aliasesByClass.set(encodingClass, forms);
    return forms;
  }

  private formsOnPage(entry: PageEntry): readonly Form[] {
    if (!entry.aliasOf) return classesOf(entry.read()).flatMap(formsOf);
    const targets = this.targetsOf(entry).flatMap((target) => classesOf(target.read()));
    return targets.flatMap((target) => aliasForms(entry.read(), target));
  }
}

function indexOf(pages: readonly PageEntry[], keysOf: (entry: PageEntry) => readonly string[]): Index {
  const index = new Map<string, PageEntry[]>();
  for (const entry of pages) {
    for (const key of keysOf(entry)) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)?.push(entry);
    }
  }
  return index;
}

/** In order of id, which is the order in which aliases are preferred. */
function lookUp(index: Index, keys: readonly string[]): PageEntry[] {
  return [...new Set(keys.flatMap((key) => index.get(key) ?? []))].sort((first, second) =>
    first.id < second.id ? -1 : 1,
  );
}

/** An alias names its target by id or by title. */
function namesOf(id: string | undefined, title: string): string[] {
  return [...(id ? [`id:${id}`] : []), titleKey(title)];
}

function targetNames({ aliasOf }: PageSummary): string[] {
  return aliasOf ? namesOf(aliasOf.pageId, aliasOf.title) : [];
}

function classesOf(page: Page): Target[] {
  return page.classes.map((_, classIndex) => ({ page, classIndex }));
}

/** A page that lost its syntax lines still has its title. */
function mnemonicsOf({ mnemonics, title }: PageEntry): string[] {
  return (mnemonics.length > 0 ? mnemonics : [title]).map((text) => mnemonicOf(text).toLowerCase());
}

/** Whether `b.<cond>` or `saddl{2}` could be typed as `mnemonic`. */
function spells(written: string, mnemonic: string): boolean {
  const [, stem, rest] = /^(.*?)([<{].*)$/.exec(written) ?? [];
  if (stem === undefined) return written === mnemonic;
  if (rest?.startsWith('<')) return mnemonic.startsWith(stem) && mnemonic !== stem;
  return mnemonic === stem || mnemonic === written.replace(/[{}]/g, '');
}
