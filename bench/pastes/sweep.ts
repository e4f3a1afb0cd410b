// Reads each form of each page as `aslrun add` does, and says what became of it.
import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../src/asl/diagnostic.ts';
import { readPdfFile } from '../../src/files/read-pdf-file.ts';
import { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';
import { readDocument } from '../../src/pages/read/document.ts';
import { decodeText } from '../../src/pages/read/encoding.ts';
import { type Comparison, compareWithRelease } from './compare.ts';
import { type Form, pathOf } from './corpus.ts';
import { type AloneResult, CaseMaker, runAlone } from './run-alone.ts';

export interface Outcome extends Comparison {
  readonly id: string;
  readonly form: Form;
  /** Only where asked for, and for a page that runs at EL0: how it does with no release loaded. */
  readonly alone?: AloneResult;
}

export interface SweepRequest {
  readonly release: Spec;
  readonly folder: string;
  readonly forms: readonly Form[];
  /** The forms that are also added and run with no release loaded. */
  readonly aloneForms?: readonly Form[];
  readonly ids: readonly string[];
}

export async function* sweep(request: SweepRequest): AsyncGenerator<Outcome> {
  const { release, folder, forms, aloneForms = [] } = request;
  const wanted = new Set(request.ids);
  const bare = new Spec([], release.parser);
  const maker = new CaseMaker(release);
  for (const entry of release.pages.filter(({ id }) => wanted.has(id))) {
    const { id } = entry;
    const own = entry.read();
    const present = forms.filter((form) => existsSync(pathOf(folder, form, id)));
    const needsCases = !own.aliasOf && present.some((form) => aloneForms.includes(form));
    const cases = needsCases ? maker.casesOf(own) : [];
    const runsAtEl0 = cases.some(({ status }) => status === 'ok');
    for (const form of present) {
      const pasted = await readForm(pathOf(folder, form, id));
      const comparison: Comparison =
        typeof pasted === 'string'
          ? { verdict: 'reported', detail: pasted }
          : compareWithRelease(release, own, pasted);
      const alone = runsAtEl0 && aloneForms.includes(form) ? runAlone(bare, pasted, cases) : undefined;
      yield { id, form, ...comparison, alone };
    }
  }
}

/** The page, or the message that refuses it. */
async function readForm(path: string): Promise<Page | string> {
  try {
    const text = path.endsWith('.pdf')
      ? (await readPdfFile(path, {}))[0]?.text
      : decodeText(readFileSync(path));
    return readDocument(path, text ?? '').pages[0] ?? 'no page was found';
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
