import type { BitReader } from '../../../bits/bitReader.ts';
import { BitWriter } from '../../../bits/bitWriter.ts';
import { bitLength } from '../../../bits/expGolomb.ts';
import { HuffmanDecoder, huffmanCodes, huffmanLengths } from '../../../bits/huffman.ts';
import { centerOf, type Guess, optionOf, optionValue } from './guess.ts';

/*
 * Tokens become ranks: 0 for the guess itself, and upwards from there. Symbol 2n is a new rank whose successor has
 * n + 1 bits; symbol 2n + 1 repeats the last rank a number of times that has n + 1 bits. The lower n bits follow.
 */

const SYMBOLS = 64;

export function rankOf(guess: Guess, value: number): number {
  if ('weights' in guess) return optionOf(guess, value);
  const miss = value - centerOf(guess);
  return miss > 0 ? 2 * miss - 1 : -2 * miss;
}

export function valueOfRank(guess: Guess, rank: number): number {
  if ('weights' in guess) return optionValue(guess, rank);
  return centerOf(guess) + (rank % 2 === 1 ? (rank + 1) / 2 : -rank / 2);
}

function eachSymbol(ranks: readonly number[], visit: (symbol: number, number: number) => void): void {
  for (let at = 0, last = 0; at < ranks.length; ) {
    let run = 0;
    while (at + run < ranks.length && ranks[at + run] === last) run++;
    if (run > 0) visit(2 * bitLength(run) - 1, run);
    else {
      last = ranks[at];
      visit(2 * bitLength(last + 1) - 2, last + 1);
    }
    at += run || 1;
  }
}

/** The table and the codes, or undefined if they would take `limit` bits or more. */
export function packRanks(ranks: readonly number[], limit: number): BitWriter | undefined {
  const counts = new Array<number>(SYMBOLS).fill(0);
  eachSymbol(ranks, (symbol) => counts[symbol]++);
  const lengths = huffmanLengths(counts.slice(0, counts.findLastIndex((count) => count > 0) + 1));
  const writer = new BitWriter();
  writer.unsigned(lengths.length - 1, 6);
  for (const length of lengths) {
    writer.flag(length > 0);
    if (length > 0) writer.unsigned(length, 4);
  }
  const size = lengths.reduce((sum, length, symbol) => sum + counts[symbol] * (length + (symbol >> 1)), 0);
  if (writer.position + size >= limit) return undefined;
  const codes = huffmanCodes(lengths);
  eachSymbol(ranks, (symbol, number) => {
    writer.unsigned(codes[symbol], lengths[symbol]);
    writer.unsigned(number - 2 ** (symbol >> 1), symbol >> 1);
  });
  return writer;
}

export class RankUnpacker {
  readonly #reader: BitReader;
  readonly #decoder: HuffmanDecoder;
  #last = 0;
  /** How often the last rank is still to come. */
  repeats = 0;

  /** Takes `reader` over, and reads the table. */
  constructor(reader: BitReader) {
    const name = 'huffmanTable';
    const length = reader.take(name, 6) + 1;
    this.#decoder = new HuffmanDecoder(Array.from({ length }, () => reader.take(name, 1) && reader.take(name, 4)));
    this.#reader = reader;
  }

  /** NaN if the bits are no code. */
  next(name: string): number {
    if (this.repeats === 0) {
      const symbol = this.#decoder.next(this.#reader, name);
      if (symbol === undefined) return Number.NaN;
      const number = 2 ** (symbol >> 1) + this.#reader.take(name, symbol >> 1);
      if (symbol % 2 === 0) this.#last = number - 1;
      this.repeats = symbol % 2 === 0 ? 1 : number;
    }
    this.repeats--;
    return this.#last;
  }
}
