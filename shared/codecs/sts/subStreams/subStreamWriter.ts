import type { BitWriter } from '../../../bits/bitWriter.ts';
import { writeExpGolomb } from '../../../bits/expGolomb.ts';
import { RangeEncoder } from '../../../bits/rangeCoder.ts';
import { allows, type Channel, type Guess, onlyValue } from './guess.ts';
import { packRanks, rankOf } from './huffmanPacking.ts';
import { RangePacking } from './rangePacking.ts';
import { LENGTH_ORDER } from './subStreamReader.ts';

/** The standard's `toknStream` and `bitsStream` (4.11, defined by Sinew), which differ only in their guesses. */
export class SubStreamWriter implements Channel {
  readonly #encoder = new RangeEncoder();
  readonly #packing = new RangePacking(this.#encoder);
  readonly #ranks: number[] = [];

  put(name: string, value: number | boolean, guess: Guess = {}): void {
    const token = Number(value);
    if (!allows(guess, token)) throw new RangeError(`${name} cannot be ${value}`);
    if (onlyValue(guess) !== undefined) return;
    this.#packing.code(name, token, guess);
    this.#ranks.push(rankOf(guess, token));
  }

  code(name: string, value: number | boolean, guess?: Guess): number {
    this.put(name, value, guess);
    return Number(value);
  }

  /** Writes it whole, in the smaller of the two packings. Call it once. */
  pack(writer: BitWriter): void {
    writer.flag(this.#ranks.length > 0);
    if (this.#ranks.length === 0) return;
    const huffman = packRanks(this.#ranks, this.#encoder.length);
    writer.flag(huffman !== undefined);
    writeExpGolomb(writer, huffman?.position ?? this.#encoder.length, LENGTH_ORDER);
    if (huffman) writer.append(huffman);
    else this.#encoder.finish(writer);
  }
}

/** Sub-streams that are filled side by side and written in the order of opening. */
export class SubStreamWriters {
  readonly #streams: SubStreamWriter[] = [];

  open(): SubStreamWriter {
    const stream = new SubStreamWriter();
    this.#streams.push(stream);
    return stream;
  }

  pack(writer: BitWriter): void {
    for (const stream of this.#streams) stream.pack(writer);
  }
}
