import type { BitReader } from './bitReader.ts';
import type { BitWriter } from './bitWriter.ts';

/* A binary range coder whose output is exactly as long as its information, rounded up to a whole bit. */

const WINDOW = 2 ** 32;
const LEAST_RANGE = 2 ** 24;

/** Either direction, so that one model can drive both. */
export interface BinaryCoder {
  /** Codes one decision, true with `chance` (2⁻¹² to 1 − 2⁻¹²), and returns it. A decoder ignores `decision`. */
  code(decision: boolean, chance: number): boolean;
}

function lengthInBits(bytesShifted: number, range: number): number {
  return bytesShifted * 8 + Math.clz32(range) + 1;
}

export class RangeEncoder implements BinaryCoder {
  readonly #bytes: number[] = [];
  #low = 0;
  #range = WINDOW - 1;

  /** In bits, were it finished now. */
  get length(): number {
    return lengthInBits(this.#bytes.length, this.#range);
  }

  code(decision: boolean, chance: number): boolean {
    const split = Math.floor(this.#range * (1 - chance));
    if (decision) this.#raise(split);
    this.#range = decision ? this.#range - split : split;
    while (this.#range < LEAST_RANGE) {
      const top = Math.floor(this.#low / LEAST_RANGE);
      this.#bytes.push(top);
      this.#low = (this.#low - top * LEAST_RANGE) * 256;
      this.#range *= 256;
    }
    return decision;
  }

  /** Ends on a number within the range whose further bits are zeros, which the decoder supplies. */
  finish(writer: BitWriter): void {
    const lastBits = lengthInBits(0, this.#range);
    const unit = 2 ** (32 - lastBits);
    this.#raise(Math.ceil(this.#low / unit) * unit - this.#low);
    for (const byte of this.#bytes) writer.unsigned(byte, 8);
    writer.unsigned(this.#low / unit, lastBits);
  }

  #raise(amount: number): void {
    this.#low += amount;
    if (this.#low < WINDOW) return;
    this.#low -= WINDOW;
    let at = this.#bytes.length - 1;
    while (this.#bytes[at] === 255) this.#bytes[at--] = 0;
    this.#bytes[at]++;
  }
}

export class RangeDecoder implements BinaryCoder {
  readonly #reader: BitReader;
  readonly #end: number;
  #bytesShifted = 0;
  #offset = 0;
  #range = WINDOW - 1;

  /** Takes `reader` over, and reads zeros from the bit `end` on. */
  constructor(reader: BitReader, end: number) {
    this.#reader = reader;
    this.#end = end;
    for (let count = 0; count < 4; count++) this.#shift();
  }

  /** The encoder's length after the same decisions. */
  get length(): number {
    return lengthInBits(this.#bytesShifted, this.#range);
  }

  /** The fractional bits that the decisions so far have cost. For logs only: it may differ between engines. */
  get information(): number {
    return this.#bytesShifted * 8 + Math.log2((WINDOW - 1) / this.#range);
  }

  code(_decision: boolean, chance: number): boolean {
    const split = Math.floor(this.#range * (1 - chance));
    const decision = this.#offset >= split;
    if (decision) this.#offset -= split;
    this.#range = decision ? this.#range - split : split;
    while (this.#range < LEAST_RANGE) {
      this.#shift();
      this.#bytesShifted++;
      this.#range *= 256;
    }
    return decision;
  }

  #shift(): void {
    const count = Math.min(8, this.#end - this.#reader.position);
    this.#offset = this.#offset * 256 + (this.#reader.take('rangeCode', count) << (8 - count));
  }
}
