// Makes the forms in which users get a page, the way that they do: by copying from Chromium, and by printing.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page as Tab } from 'playwright-core';
import { openSpecFiles } from '../../src/files/spec-files.ts';
import { decodeText } from '../../src/pages/read/encoding.ts';

/** `styled` has `white-space: pre` on the pseudocode. `unstyled` is a page saved without its stylesheet. */
export const forms = ['styled', 'unstyled', 'pdf', 'pdftotext', 'pdftotext-layout'] as const;
export type Form = (typeof forms)[number];

const keepsLines = 'p.pseudocode { white-space: pre }';

/** Printed pages take turns: a typeset look, and the least style that keeps the lines of the pseudocode. */
const printStyles = [
  `p.pseudocode, p.asm-code { white-space: pre-wrap; font-family: monospace; margin-left: 2em }
   table.regdiagram { width: 100%; border-collapse: collapse; text-align: center }
   tr.firstrow td { border: 1px solid }
   td { vertical-align: top }
   col.asyn-l { width: 7em }
   .topbar { text-align: center }
   .arm-defined-word { font-variant: small-caps }`,
  keepsLines,
];

export function pathOf(folder: string, form: Form, id: string): string {
  return join(folder, form, `${id}.${form === 'pdf' ? 'pdf' : 'txt'}`);
}

/** `count` of the ids, at even distances. */
export function spread(ids: readonly string[], count: number): string[] {
  const length = Math.min(count, ids.length);
  return Array.from({ length }, (_, index) => ids[Math.floor((index * ids.length) / length)] as string);
}

export interface CorpusRequest {
  /** A release in HTML. */
  readonly release: string;
  readonly folder: string;
  readonly browser: string;
  /** The ids of the pages to copy, and of those to print. */
  readonly copied: readonly string[];
  readonly printed: readonly string[];
}

/** Makes the files that the folder does not have yet. */
export async function makeCorpus({ release, folder, browser, ...wanted }: CorpusRequest): Promise<void> {
  const copied = wanted.copied.filter((id) => !existsSync(pathOf(folder, 'unstyled', id)));
  const printed = wanted.printed.filter((id) => !existsSync(pathOf(folder, 'pdftotext-layout', id)));
  if (copied.length + printed.length === 0) return;
  for (const form of forms) mkdirSync(join(folder, form), { recursive: true });
  const pages = await htmlById(release);
  const running = await chromium.launch({
    executablePath: browser,
    args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
  });
  try {
    const tab = await running.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    // Only a page with an origin may read the clipboard.
    const blank = join(folder, 'blank.html');
    writeFileSync(blank, '<!DOCTYPE html><meta charset="utf-8">');
    await tab.goto(pathToFileURL(blank).href);
    for (const id of printed) {
      const style = printStyles[wanted.printed.indexOf(id) % printStyles.length];
      await show(tab, pages.get(id), style);
      await print(tab, folder, id);
    }
    for (const id of copied) {
      await show(tab, pages.get(id), keepsLines);
      writeFileSync(pathOf(folder, 'styled', id), await tab.evaluate(copyAll));
      await tab.evaluate(() => document.querySelector('style')?.remove());
      writeFileSync(pathOf(folder, 'unstyled', id), await tab.evaluate(copyAll));
    }
  } finally {
    await running.close();
  }
}

async function htmlById(release: string): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  await openSpecFiles(release).forEach((file, bytes) => {
    pages.set(basename(file, '.html'), decodeText(bytes));
  });
  return pages;
}

/** Replacing the document costs a fraction of a navigation, and gives the same tree. */
async function show(tab: Tab, html = '', style = ''): Promise<void> {
  const styled = html.replace(/<link rel="stylesheet"[^>]*>/, `<style>${style}</style>`);
  await tab.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'text/html');
    document.documentElement.replaceWith(parsed.documentElement);
  }, styled);
}

function copyAll(): Promise<string> {
  document.execCommand('selectAll');
  if (!document.execCommand('copy')) throw new Error('the browser refused to copy');
  return navigator.clipboard.readText();
}

async function print(tab: Tab, folder: string, id: string): Promise<void> {
  const pdf = pathOf(folder, 'pdf', id);
  const margin = { top: '1cm', bottom: '1cm', left: '1cm', right: '1cm' };
  await tab.pdf({ path: pdf, format: 'A4', margin });
  execFileSync('pdftotext', [pdf, pathOf(folder, 'pdftotext', id)]);
  execFileSync('pdftotext', ['-layout', pdf, pathOf(folder, 'pdftotext-layout', id)]);
}
