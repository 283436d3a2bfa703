import { BitReader } from '../../../bits/bitReader.ts';
import { readExpGolomb } from '../../../bits/expGolomb.ts';
import type { FieldLog } from '../../../bits/fieldLog.ts';
import { RangeDecoder } from '../../../bits/rangeCoder.ts';
import { StreamError } from '../../../errors.ts';
import { allows, type Channel, type Guess, onlyValue } from './guess.ts';
import { RankUnpacker, valueOfRank } from './huffmanPacking.ts';
import { RangePacking } from './rangePacking.ts';

/** Of the Exp-Golomb code for a sub-stream's length in bits. */
export const LENGTH_ORDER = 6;

/** The mirror of `SubStreamWriter`. A token is unpacked when it is asked for, since only then is its guess known. */
export class SubStreamReader implements Channel {
  readonly log: FieldLog | undefined;
  readonly #name: string;
  /** This sub-stream's place in the log. */
  readonly #group: number | undefined;
  readonly #payload: BitReader;
  readonly #start: number;
  readonly #end: number;
  readonly #range: { decoder: RangeDecoder; packing: RangePacking } | undefined;
  readonly #ranks: RankUnpacker | undefined;
  #lastName: string;

  /** Moves `main` past the sub-stream. */
  constructor(main: BitReader, name: string) {
    this.#name = this.#lastName = name;
    this.log = main.log;
    this.#group = main.log?.open(name, main.position);
    const isPresent = main.flag('bPresent');
    const isHuffman = isPresent && main.flag('bHuffman');
    const length = isPresent ? readExpGolomb(main, 'length', LENGTH_ORDER) : 0;
    if (length > main.bitsLeft) throw new StreamError('the stream is cut short', name, main.position);
    this.#payload = new BitReader(main.bytes);
    this.#payload.position = this.#start = main.position;
    main.position = this.#end = this.#start + length;
    main.log?.close(this.#end);

    if (isHuffman) {
      this.#ranks = new RankUnpacker(this.#payload);
      this.#record('huffmanTable', this.#start, Math.min(this.#position, this.#end));
    } else if (isPresent) {
      const decoder = new RangeDecoder(this.#payload, this.#end);
      this.#range = { decoder, packing: new RangePacking(decoder) };
    }
  }

  next(name: string, guess: Guess = {}): number {
    this.#lastName = name;
    const bit = this.log ? this.#position : 0;
    const value = onlyValue(guess) ?? this.#unpack(name, guess);
    if (this.#wholePosition > this.#end) this.fail(`${this.#name} has run out`);
    if (!allows(guess, value)) this.fail('the value is out of range');
    if (this.log) this.#record(name, bit, this.#position, value);
    return value;
  }

  code(name: string, _value: number | boolean, guess?: Guess): number {
    return this.next(name, guess);
  }

  /** Refuses the stream at the token that was read last. */
  fail(cause: string): never {
    throw new StreamError(cause, this.#lastName, Math.min(this.#position, this.#end));
  }

  /** Call it after the last token. A sound sub-stream is used up to the bit. */
  close(): void {
    if (this.#wholePosition !== this.#end || this.#ranks?.repeats)
      this.fail(`${this.#name} does not end where it should`);
    if (this.#range) this.#record('termination', this.#position, this.#end);
  }

  #record(name: string, bit: number, end: number, value?: number): void {
    this.log?.add({ name, bit, bits: end - bit, value }, this.#group);
  }

  #unpack(name: string, guess: Guess): number {
    if (this.#range) return this.#range.packing.code(name, 0, guess);
    if (this.#ranks) return valueOfRank(guess, this.#ranks.next(name));
    return this.fail(`${this.#name} is empty`);
  }

  get #position(): number {
    return this.#range ? this.#start + this.#range.decoder.information : this.#payload.position;
  }

  get #wholePosition(): number {
    return this.#range ? this.#start + this.#range.decoder.length : this.#payload.position;
  }
}

/** The mirror of `SubStreamWriters`. */
export class SubStreamReaders {
  readonly #main: BitReader;
  readonly #streams: SubStreamReader[] = [];

  constructor(main: BitReader) {
    this.#main = main;
  }

  open(name: string): SubStreamReader {
    const stream = new SubStreamReader(this.#main, name);
    this.#streams.push(stream);
    return stream;
  }

  close(): void {
    for (const stream of this.#streams) stream.close();
  }
}
