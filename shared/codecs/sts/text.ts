import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';

/* The standard's `asciiz`: here UTF-8 of at most `maxBytes`, and then a zero byte. */

export type Warn = (message: string) => void;

/** With the closing zero. `what` names the text in a warning, as in "the title". */
export function textBytes(text: string, maxBytes: number, what: string, warn: Warn): Uint8Array {
  const kept = text.replaceAll('\0', '');
  if (kept !== text) warn(`A null character was left out of ${what}.`);
  const bytes = new Uint8Array(maxBytes + 1);
  const { read, written } = new TextEncoder().encodeInto(kept, bytes.subarray(0, maxBytes));
  if (read < kept.length)
    warn(`The stream holds ${maxBytes} bytes of ${what}: it was cut to “${kept.slice(0, read)}”.`);
  return bytes.subarray(0, written + 1);
}

/** Undefined if the text does not end in time. */
export function textFrom(nextByte: () => number, maxBytes: number): string | undefined {
  const bytes: number[] = [];
  for (let byte = nextByte(); byte !== 0; byte = nextByte()) {
    if (bytes.push(byte) > maxBytes) return undefined;
  }
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes));
}

export function writeText(writer: BitWriter, text: string, maxBytes: number, what: string, warn: Warn): void {
  writer.bytes(textBytes(text, maxBytes, what, warn));
}

export function readText(reader: BitReader, name: string, maxBytes: number): string {
  const bit = reader.position;
  const value = textFrom(() => reader.take(name, 8), maxBytes);
  if (value === undefined) throw new StreamError(`the text is longer than ${maxBytes} bytes`, name, bit);
  reader.log?.add({ name, bit, bits: reader.position - bit, value });
  return value;
}
