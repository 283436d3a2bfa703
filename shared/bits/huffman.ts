import type { BitReader } from './bitReader.ts';

/* Canonical Huffman codes, given by a length for each symbol; 0 marks an unused one. */

export const MAX_CODE_LENGTH = 15;

export function huffmanLengths(counts: readonly number[]): number[] {
  const lengths = counts.map(() => 0);
  const trees = counts.flatMap((weight, symbol) => (weight > 0 ? [{ weight, symbols: [symbol] }] : []));
  if (trees.length === 1) lengths[trees[0].symbols[0]] = 1;
  while (trees.length > 1) {
    const [first, second] = trees.sort((a, b) => a.weight - b.weight).splice(0, 2);
    const symbols = [...first.symbols, ...second.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    trees.push({ weight: first.weight + second.weight, symbols });
  }
  // Flatter counts make a shallower tree.
  return Math.max(...lengths) > MAX_CODE_LENGTH ? huffmanLengths(counts.map((count) => Math.ceil(count / 2))) : lengths;
}

/** Each symbol's code. Shorter codes come first, and those of one length go by symbol. */
export function huffmanCodes(lengths: readonly number[]): number[] {
  const codes = lengths.map(() => 0);
  for (let length = 1, next = 0; length <= MAX_CODE_LENGTH; length++, next *= 2) {
    for (let symbol = 0; symbol < lengths.length; symbol++) if (lengths[symbol] === length) codes[symbol] = next++;
  }
  return codes;
}

export class HuffmanDecoder {
  /** Keyed by the code behind a leading 1, which tells lengths apart. */
  readonly #symbols = new Map<number, number>();

  constructor(lengths: readonly number[]) {
    huffmanCodes(lengths).forEach((code, symbol) => {
      if (lengths[symbol] > 0) this.#symbols.set(2 ** lengths[symbol] + code, symbol);
    });
  }

  /** The next symbol, or undefined if the bits are no code. */
  next(reader: BitReader, name: string): number | undefined {
    let key = 1;
    while (!this.#symbols.has(key) && key < 2 ** MAX_CODE_LENGTH) key = key * 2 + reader.take(name, 1);
    return this.#symbols.get(key);
  }
}
