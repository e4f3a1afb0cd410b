// Ranks pages by how well they answer what is typed in the search box.

export interface Findable {
  readonly id: string;
  readonly title: string;
  /** Such as "SVE". It can be searched for, too. */
  readonly label: string;
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

/** Those that have every word: first the pages of that very mnemonic, then of mnemonics that begin with it. */
export function findPages<Page extends Findable>(pages: readonly Page[], query: string): Page[] {
  const words = wordsOf(query);
  const [first = ''] = words;
  const rankOf = ({ id, title }: Page) => {
    const mnemonics = wordsOf(title.replace(/\(.*/, ''));
    const merits = [
      [id, title].some((name) => wordsOf(name).join() === words.join()),
      mnemonics.includes(first),
      mnemonics.some((mnemonic) => mnemonic.startsWith(first)),
      true,
    ];
    return merits.indexOf(true);
  };
  return pages
    .filter(({ id, title, label }) =>
      words.every((word) => `${title} ${id} ${label}`.toLowerCase().includes(word)),
    )
    .map((page) => ({ page, rank: rankOf(page) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ page }) => page);
}
