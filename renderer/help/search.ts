export interface Searchable {
  label: string;
  /** Where it lies, such as its menu. It is searched too. */
  place: string;
  /** Other words that find it, which are not shown. */
  keywords?: string;
}

function wordsOf(text: string): string[] {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[\s·./\\]+/)
    .filter(Boolean);
}

/** A word counts most at the start of the label, then at the start of one of its words, and least elsewhere. */
function weigh(typed: string, { label, place, keywords = '' }: Searchable): number {
  const words = wordsOf(label);
  const at = words.findIndex((word) => word.startsWith(typed));
  if (at >= 0) return at === 0 ? 4 : 3;
  if (words.some((word) => word.includes(typed))) return 2;
  return wordsOf(`${place} ${keywords}`).some((word) => word.startsWith(typed)) ? 1 : Number.NEGATIVE_INFINITY;
}

/** The items that hold every typed word, in any order. The best come first, and equals keep their order. */
export function search<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const typed = wordsOf(query);
  return items
    .map((item) => ({ item, score: typed.reduce((sum, word) => sum + weigh(word, item), 0) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}
