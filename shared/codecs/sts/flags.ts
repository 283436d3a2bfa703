import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';

export function writeFlags(writer: BitWriter, ...flags: boolean[]): void {
  for (const flag of flags) writer.flag(flag);
}

/** The last `bMore` of a block announces a byte for which the standard gives no syntax. */
export function readLastMore(reader: BitReader, name: string): void {
  if (reader.flag(name)) throw new StreamError('it has flags that no known version defines', name, reader.position - 1);
}

/** A size, count or rate, which cannot be 0. */
export function readPositive(reader: BitReader, name: string, bits: number): number {
  const value = reader.unsigned(name, bits);
  if (value === 0) throw new StreamError('the value cannot be 0', name, reader.position - bits);
  return value;
}
