// Decides which files of a folder or archive to read. Arm ships each page in two forms, and often several
// releases side by side, whose pages must never be mixed.
import { pageIdOf } from '../pages/read/page-id.ts';

interface FileChoice {
  readonly files: readonly string[];
  /** Each folder that was left out, and the folder whose copy of its pages is read. */
  readonly passedOver: readonly { readonly folder: string; readonly preferred: string }[];
}

/** The HTML and XML files that belong together, by page id. */
interface Copy {
  readonly folder: string;
  readonly files: Map<string, string>;
}

const markupName = /\.(x?html?|xml)$/i;
const textName = /(\.(md|markdown|txt|text|asl)|(^|\/)[^./]+)$/i;
const paperwork = /(^|\/)(readme|licen[cs]e|notice|change-?log|release[-_]?notes)[^/]*$/i;

export function isHidden(name: string): boolean {
  return /(^|\/)(\.|(node_modules|__MACOSX)(\/|$))/.test(name);
}

/** `rootName` is the name of the folder or archive: a folder of that name in it is its main release. */
export function chooseFiles(names: readonly string[], rootName: string): FileChoice {
  const visible = names.filter((name) => !isHidden(name) && !paperwork.test(name)).sort();
  const chosen: Copy[] = [];
  const passedOver: { folder: string; preferred: string }[] = [];
  const owners = new Map<string, Copy>();
  for (const copy of ranked(copiesOf(visible.filter((name) => markupName.test(name))), rootName)) {
    const rival = isComparison(copy.folder) ? chosen[0] : rivalOf(copy, owners);
    if (rival) passedOver.push({ folder: copy.folder, preferred: rival.folder });
    else {
      chosen.push(copy);
      for (const id of copy.files.keys()) if (!owners.has(id)) owners.set(id, copy);
    }
  }
  // Text comes last, so that a page written beside a release overrides the release's own.
  const markup = chosen.flatMap(({ files }) => [...files.values()]).sort();
  return { files: [...markup, ...visible.filter((name) => textName.test(name))], passedOver };
}

function isComparison(folder: string): boolean {
  return /(?<![a-z])diffs?(?![a-z])/i.test(folder);
}

function isXml(name: string): boolean {
  return /\.xml$/i.test(name);
}

/** A folder named after a form, such as `xhtml`, belongs to the folder above it. */
function copiesOf(names: readonly string[]): Copy[] {
  const copies = new Map<string, Copy>();
  for (const name of names) {
    const folder = name.slice(0, name.lastIndexOf('/') + 1).replace(/(?<=^|\/)(x?html|xml)\/$/i, '');
    const copy = copies.get(folder) ?? { folder, files: new Map() };
    copies.set(folder, copy);
    if (isXml(name) || !copy.files.has(pageIdOf(name))) copy.files.set(pageIdOf(name), name);
  }
  return [...copies.values()];
}

/** Best first: not a marked-up comparison, named like the whole, XML, the latest date, the plainest name. */
function ranked(copies: readonly Copy[], rootName: string): Copy[] {
  const merits = ({ folder, files }: Copy) => [
    Number(!isComparison(folder)),
    Number(`/${folder}`.endsWith(`/${rootName}/`)),
    Number([...files.values()].some(isXml)),
    Number([...folder.matchAll(/(20\d\d)[-_]?(\d\d)/g)].at(-1)?.slice(1).join('') ?? 0),
    files.size,
    -folder.length,
  ];
  return copies
    .map((copy) => ({ copy, merits: merits(copy) }))
    .sort((a, b) => b.merits.map((merit, at) => merit - (a.merits[at] ?? 0)).find(Boolean) ?? 0)
    .map(({ copy }) => copy);
}

/** The chosen copy that has most of this one's pages, or of whose pages this one has most. */
function rivalOf(copy: Copy, owners: ReadonlyMap<string, Copy>): Copy | undefined {
  const shared = new Map<Copy, number>();
  for (const id of copy.files.keys()) {
    const owner = owners.get(id);
    if (owner && id !== 'index') shared.set(owner, (shared.get(owner) ?? 0) + 1);
  }
  return [...shared].find(([owner, count]) => count * 2 >= Math.min(owner.files.size, copy.files.size))?.[0];
}
