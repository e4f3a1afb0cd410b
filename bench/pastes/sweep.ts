// Reads each form of each page as `aslrun add` does, and says what became of it.
import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../src/asl/diagnostic.ts';
import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';
import { readDocument } from '../../src/pages/read/document.ts';
import { decodeText } from '../../src/pages/read/encoding.ts';
import { compareWithRelease } from './compare.ts';
import { type Form, pathOf } from './corpus.ts';

export interface Outcome {
  readonly id: string;
  readonly form: Form;
  readonly verdict: 'same' | 'reported' | 'wrong';
  readonly detail: string;
}

export interface SweepRequest {
  readonly release: Spec;
  readonly folder: string;
  readonly forms: readonly Form[];
  readonly ids: readonly string[];
}

export async function* sweep({ release, folder, forms, ids }: SweepRequest): AsyncGenerator<Outcome> {
  const wanted = new Set(ids);
  for (const entry of release.pages.filter(({ id }) => wanted.has(id))) {
    const { id } = entry;
    for (const form of forms.filter((each) => existsSync(pathOf(folder, each, id)))) {
      const pasted = await readForm(pathOf(folder, form, id));
      if (typeof pasted === 'string') yield { id, form, verdict: 'reported', detail: pasted };
      else yield { id, form, ...compareWithRelease(release, entry.read(), pasted) };
    }
  }
}

/** The page, or the message that refuses it. */
async function readForm(path: string): Promise<Page | string> {
  try {
    return readDocument(path, decodeText(readFileSync(path))).pages[0] ?? 'no page was found';
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
