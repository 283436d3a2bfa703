import { StreamError } from '../errors.ts';
import type { FieldLog } from './fieldLog.ts';

/** Reads named fields, most significant bit first. */
export class BitReader {
  readonly bytes: Uint8Array;
  readonly log: FieldLog | undefined;
  /** In bits from the start of the file. */
  position = 0;

  constructor(bytes: Uint8Array, log?: FieldLog) {
    this.bytes = bytes;
    this.log = log;
  }

  get bitsLeft(): number {
    return this.bytes.length * 8 - this.position;
  }

  /** Up to 32 bits, left out of the log: for the parts of a variable-length code. `name` is for the error. */
  take(name: string, count: number): number {
    if (count > this.bitsLeft) throw new StreamError('the stream is cut short', name, this.position);
    let value = 0;
    for (let left = count; left > 0; ) {
      const room = 8 - (this.position & 7);
      const taken = Math.min(room, left);
      value = (value << taken) | ((this.bytes[this.position >>> 3] >> (room - taken)) & ((1 << taken) - 1));
      this.position += taken;
      left -= taken;
    }
    return value >>> 0;
  }

  unsigned(name: string, count: number): number {
    const value = this.take(name, count);
    this.log?.add({ name, bit: this.position - count, bits: count, value });
    return value;
  }

  flag(name: string): boolean {
    return this.unsigned(name, 1) === 1;
  }

  group<Result>(name: string, read: () => Result, number?: number): Result {
    this.log?.open(name, this.position, number);
    const result = read();
    this.log?.close();
    return result;
  }
}
