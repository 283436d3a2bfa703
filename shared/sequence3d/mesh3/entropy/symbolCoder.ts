import type { FieldLog } from '../../../bits/fieldLog.ts';
import { StreamError } from '../../../errors.ts';
import { CHANCE_BITS, GUESS_SHIFT, type SymbolTable } from './symbolTable.ts';

/*
 * A range coder of whole symbols. The binary one in shared/bits takes several decisions for a number, which is too slow
 * for millions of vertices a second. The range stays below 2³⁰, so engines keep it in a small integer.
 */

const FULL_RANGE = 2 ** 30 - 1;
const LEAST_RANGE = 2 ** 22;
const WINDOW = 2 ** 32;
const WINDOW_BYTES = 4;
export const MOST_RAW_BITS = 12;

/** Either direction, so that one function states the syntax for both. A decoder ignores the values that it is given. */
export interface SymbolCoder {
  symbol(table: SymbolTable, symbol: number): number;
  /** The same as `symbol` for a table of two, but faster. */
  flag(table: SymbolTable, symbol: number): number;
  /** Up to `MOST_RAW_BITS` bits at even odds. */
  raw(count: number, value: number): number;
  /** Ends a leaf of the field log: all that was coded since the last one. */
  field(name: string, value?: number | string): void;
  /** What to throw for a value that no encoder writes. */
  fault(cause: string, field: string): Error;
}

export class SymbolEncoder implements SymbolCoder {
  #bytes = new Uint8Array(1024);
  #length = 0;
  #low = 0;
  #range = FULL_RANGE;

  /** In bytes, were it finished now. */
  get size(): number {
    return this.#length + WINDOW_BYTES;
  }

  symbol(table: SymbolTable, symbol: number): number {
    const unit = this.#range >> CHANCE_BITS;
    const start = unit * table.starts[symbol];
    this.#narrow(start, (symbol === table.last ? this.#range : unit * table.starts[symbol + 1]) - start);
    table.count(symbol);
    return symbol;
  }

  flag(table: SymbolTable, symbol: number): number {
    return this.symbol(table, symbol);
  }

  raw(count: number, value: number): number {
    const unit = this.#range >> count;
    this.#narrow(unit * value, unit);
    return value;
  }

  field(): void {}

  fault(cause: string, field: string): Error {
    return new RangeError(`${cause} (${field})`);
  }

  finish(): Uint8Array {
    for (let count = 0; count < WINDOW_BYTES; count++) this.#shift();
    return this.#bytes.slice(0, this.#length);
  }

  #narrow(start: number, range: number): void {
    this.#low += start;
    if (this.#low >= WINDOW) {
      this.#low -= WINDOW;
      let at = this.#length - 1;
      while (this.#bytes[at] === 255) this.#bytes[at--] = 0;
      this.#bytes[at]++;
    }
    for (this.#range = range; this.#range < LEAST_RANGE; this.#range <<= 8) this.#shift();
  }

  #shift(): void {
    if (this.#length === this.#bytes.length) {
      const grown = new Uint8Array(2 * this.#length);
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#bytes[this.#length++] = this.#low >>> 24;
    this.#low = (this.#low & 0xffffff) * 256;
  }
}

export class SymbolDecoder implements SymbolCoder {
  readonly #bytes: Uint8Array;
  readonly #bit: number;
  readonly #log: FieldLog | undefined;
  #at = 0;
  #offset = 0;
  #range = FULL_RANGE;
  #fieldStart: number;

  /** `bit` is where `bytes` lie in the file. */
  constructor(bytes: Uint8Array, bit: number, log?: FieldLog) {
    this.#bytes = bytes;
    this.#bit = bit;
    this.#fieldStart = bit;
    this.#log = log;
    let offset = 0;
    for (let count = 0; count < WINDOW_BYTES; count++) offset = 256 * offset + this.#nextByte();
    if (offset >= FULL_RANGE) throw this.fault('the code lies outside its range', 'rangeCode');
    this.#offset = offset | 0;
  }

  /** The start, plus what the symbols so far have cost. For logs and errors only: it may differ between engines. */
  get position(): number {
    return this.#bit + 8 * Math.max(0, this.#at - WINDOW_BYTES) + Math.log2(FULL_RANGE / this.#range);
  }

  symbol(table: SymbolTable): number {
    const { starts, last } = table;
    const unit = this.#range >> CHANCE_BITS;
    const point = Math.min((1 << CHANCE_BITS) - 1, (this.#offset / unit) | 0);
    let symbol = table.guesses[point >> GUESS_SHIFT];
    while (point >= starts[symbol + 1]) symbol++;
    const start = Math.imul(unit, starts[symbol]);
    this.#narrow(start, (symbol === last ? this.#range : Math.imul(unit, starts[symbol + 1])) - start);
    table.count(symbol);
    return symbol;
  }

  flag(table: SymbolTable): number {
    const split = Math.imul(this.#range >> CHANCE_BITS, table.starts[1]);
    const symbol = this.#offset < split ? 0 : 1;
    if (symbol === 0) this.#narrow(0, split);
    else this.#narrow(split, this.#range - split);
    table.count(symbol);
    return symbol;
  }

  raw(count: number): number {
    const unit = this.#range >> count;
    const value = (this.#offset / unit) | 0;
    if (value >> count !== 0) throw this.fault('the code lies outside its range', 'rangeCode');
    this.#narrow(Math.imul(unit, value), unit);
    return value;
  }

  field(name: string, value?: number | string): void {
    if (this.#log) this.#leaf(name, this.position, value);
  }

  fault(cause: string, field: string): StreamError {
    return new StreamError(cause, field, this.position);
  }

  finish(): void {
    if (this.#at < this.#bytes.length) throw this.fault('the chunk is longer than its code', 'codeEnd');
    this.#leaf('codeEnd', this.#bit + 8 * this.#at);
  }

  #leaf(name: string, end: number, value?: number | string): void {
    this.#log?.add({ name, bit: this.#fieldStart, bits: end - this.#fieldStart, value });
    this.#fieldStart = end;
  }

  #narrow(start: number, range: number): void {
    this.#offset -= start;
    for (this.#range = range; this.#range < LEAST_RANGE; this.#range <<= 8) {
      this.#offset = (this.#offset << 8) | this.#nextByte();
    }
  }

  #nextByte(): number {
    if (this.#at === this.#bytes.length) throw this.fault('the chunk is shorter than its code', 'rangeCode');
    return this.#bytes[this.#at++];
  }
}
