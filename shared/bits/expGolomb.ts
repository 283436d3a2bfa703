import { StreamError } from '../errors.ts';
import type { BitReader } from './bitReader.ts';
import type { BitWriter } from './bitWriter.ts';

/** The number of bits that hold `value`, which is below 2³²: the standard's `ilog2`. */
export function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** Values below 2^order take order + 1 bits, and each doubling takes two more. */
export function writeExpGolomb(writer: BitWriter, value: number, order: number): void {
  const biased = value + 2 ** order;
  writer.unsigned(0, bitLength(biased) - order - 1);
  writer.unsigned(biased, bitLength(biased));
}

export function readExpGolomb(reader: BitReader, name: string, order: number): number {
  const bit = reader.position;
  let width = order;
  while (reader.take(name, 1) === 0) {
    if (++width > 31) throw new StreamError('the number is too large', name, bit);
  }
  const value = 2 ** width + reader.take(name, width) - 2 ** order;
  reader.log?.add({ name, bit, bits: reader.position - bit, value });
  return value;
}
