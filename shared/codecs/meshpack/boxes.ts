import { BitReader } from '../../bits/bitReader.ts';
import { StreamError } from '../../errors.ts';

/* The boxes of ISO/IEC 14496-12: a size, four letters, and a body. */

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Big-endian 32-bit words. */
export function words(values: readonly number[]): Uint8Array {
  return new Uint8Array(4 * values.length).map((_, at) => values[at >> 2] >>> (24 - 8 * (at & 3)));
}

export function letters(text: string): Uint8Array {
  return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

export function box(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = joined(parts);
  return joined([words([8 + body.length]), letters(type), body]);
}

function takeLetters(reader: BitReader, name: string): string {
  return String.fromCharCode(...words([reader.take(name, 32)])).replace(/[^ -~]/g, '?');
}

export function readLetters(reader: BitReader, name: string): string {
  const value = takeLetters(reader, name);
  reader.log?.add({ name, bit: reader.position - 32, bits: 32, value });
  return value;
}

/** All that is left, as one field. */
export function readRest(reader: BitReader, name: string): Uint8Array {
  const rest = reader.bytes.subarray(reader.position / 8);
  if (rest.length > 0) reader.log?.add({ name, bit: reader.position, bits: reader.bitsLeft });
  reader.position += reader.bitsLeft;
  return rest;
}

/** A reader of the next `length` bytes, which `reader` skips. Positions still count from the start of the file. */
export function takeBytes(reader: BitReader, length: number, name: string): BitReader {
  if (8 * length > reader.bitsLeft) throw new StreamError('the stream is cut short', name, reader.position);
  const part = new BitReader(reader.bytes.subarray(0, reader.position / 8 + length), reader.log);
  part.position = reader.position;
  reader.position += 8 * length;
  return part;
}

/** Visits each box up to the reader's end. What `visit` leaves unread is passed over. */
export function readBoxes(reader: BitReader, visit: (type: string, body: BitReader) => void): void {
  while (reader.bitsLeft > 0) {
    const bit = reader.position;
    const size = reader.take('size', 32);
    const type = takeLetters(reader, 'type');
    reader.log?.open(type, bit);
    reader.log?.add({ name: 'size', bit, bits: 32, value: size });
    reader.log?.add({ name: 'type', bit: bit + 32, bits: 32, value: type });
    if (size < 8) throw new StreamError(`a box cannot be ${size} bytes long`, 'size', bit);
    const body = takeBytes(reader, size - 8, type);
    visit(type, body);
    readRest(body, 'data');
    reader.log?.close();
  }
}
