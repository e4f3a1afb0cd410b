// Where an added page goes, and how it gets there without harming what is there already.
import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../asl/diagnostic.ts';
import { chooseFiles } from '../files/choose-files.ts';
import { pageIdOf } from '../pages/read/page-id.ts';

const folder = 'spec';
const longestId = 80;

function isLoaded(id: string): boolean {
  return chooseFiles([`${id}.md`], folder).files.length > 0;
}

export function checkedId(id: string): string {
  if (/^\w[\w.+-]*$/.test(id) && id.length <= longestId && isLoaded(id)) return id;
  const rule = `up to ${longestId} letters, digits and "_.+-", and not a name such as README`;
  throw new InputError(`"${id}" cannot be a page's id: use ${rule}`);
}

/** An id made of a file's name or a page's title, whatever characters those hold. */
export function idFrom(text: string): string {
  const id = text
    .replace(/[^\w+-]+/g, '_')
    .replace(/^[_+-]+/, '')
    .slice(0, longestId - 5)
    .replace(/_+$/, '');
  return id && isLoaded(id) ? id : `page_${id}`.replace(/_$/, '');
}

export function pathOf(id: string): string {
  return join(folder, `${id}.md`);
}

/** Whether writing `text` would destroy something. */
export function isTaken(id: string, text: string): boolean {
  const found = lstatSync(pathOf(id), { throwIfNoEntry: false });
  if (!found) return false;
  return (
    !found.isFile() || found.size !== Buffer.byteLength(text) || readFileSync(pathOf(id), 'utf8') !== text
  );
}

/** Other files in the folder that have the same id, of which only one is loaded. */
export function namesakesOf(id: string): string[] {
  const names = chooseFiles(readdirSync(folder), folder).files;
  return names
    .filter((name) => pageIdOf(name) === id && name !== `${id}.md`)
    .map((name) => join(folder, name));
}

/** A write that fails half-way leaves the old page whole. */
export function savePage(id: string, text: string): void {
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `.${randomUUID()}`);
  try {
    writeFileSync(temporary, text, { flag: 'wx' });
    renameSync(temporary, pathOf(id));
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Keeps a paste that exists nowhere else, in a hidden folder that is not loaded. Gives its path. */
export function keepOriginal(id: string, bytes: Uint8Array): string {
  const digest = createHash('sha256').update(bytes).digest('hex').slice(0, 8);
  const path = join(folder, '.pasted', `${id}-${digest}.txt`);
  mkdirSync(join(folder, '.pasted'), { recursive: true });
  writeFileSync(path, bytes);
  return path;
}
