import { BitReader } from '../../bits/bitReader.ts';
import { crc32 } from '../../bits/crc32.ts';
import type { FieldLog } from '../../bits/fieldLog.ts';
import { InputError, StreamError } from '../../errors.ts';
import { type Chunk, limits, type PlacedChunk } from './format.ts';

/* A file is a signature, a version and chunks. The first chunk is the reference model, and the others are motion. */

const SIGNATURE = 'MSH3';
const VERSION = 1;
const OPENING_BYTES = SIGNATURE.length + 1;
const LONGEST_VARINT = 4;
const CHECKSUM_BYTES = 4;

/** A file that is read in parts. `read` is never asked for more than there is. */
export interface ByteSource {
  size: number;
  read(start: number, end: number): Uint8Array;
}

/** Where a chunk begins: at which byte, and with which frame. */
export interface Place {
  byte: number;
  frame: number;
}

interface Head extends Place {
  frameCount: number;
  key: boolean;
  checksum: number;
  payloadByte: number;
  end: number;
}

/** CRC-32, mixed with the frame so that damage to a chunk that a seek has skipped is noticed too. */
function checksumOf(head: Uint8Array, payload: Uint8Array, frame: number): number {
  return (crc32(head, payload) ^ frame) >>> 0;
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [128 | (value & 127), ...varint(value >> 7)];
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export function packChunk({ frameCount, key, payload }: Chunk, firstFrame: number): Uint8Array {
  if (payload.length > limits.chunkBytes) {
    throw new InputError(`frame ${firstFrame} takes more than the ${limits.chunkBytes} bytes that a chunk holds`);
  }
  const head = Uint8Array.from([...varint(2 * frameCount + (key ? 1 : 0)), ...varint(payload.length)]);
  const checksum = checksumOf(head, payload, firstFrame);
  return joinBytes([head, Uint8Array.of(checksum >>> 24, checksum >>> 16, checksum >>> 8, checksum), payload]);
}

export function packOpening(model: Uint8Array): Uint8Array {
  const chunk = packChunk({ frameCount: 1, key: true, payload: model }, 0);
  return joinBytes([new TextEncoder().encode(SIGNATURE), Uint8Array.of(VERSION), chunk]);
}

/** Of any version, so that the decoder can say why it refuses one. */
export function isMesh3(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

export function sourceOf(source: Uint8Array | ByteSource): ByteSource {
  return 'read' in source ? source : { size: source.length, read: (start, end) => source.subarray(start, end) };
}

function readHead(source: ByteSource, { byte, frame }: Place, log?: FieldLog): Head {
  const bytes = source.read(byte, Math.min(source.size, byte + 2 * LONGEST_VARINT + CHECKSUM_BYTES));
  let at = 0;
  const nextByte = (name: string): number => {
    if (at === bytes.length) throw new StreamError(`the stream is cut short at frame ${frame}`, name, 8 * (byte + at));
    return bytes[at++];
  };
  const field = (name: string, read: (name: string) => number): number => {
    const bit = 8 * (byte + at);
    const value = read(name);
    log?.add({ name, bit, bits: 8 * (byte + at) - bit, value });
    return value;
  };
  const readVarint = (name: string): number => {
    for (let count = 0, value = 0; count < LONGEST_VARINT; count++) {
      const next = nextByte(name);
      value |= (next & 127) << (7 * count);
      if (next < 128) return value;
    }
    throw new StreamError('the number is too large', name, 8 * (byte + at));
  };
  const framesAndKey = field('framesAndKey', readVarint);
  const size = field('payloadBytes', readVarint);
  const checksum = field('checksum', (name) => [0, 1, 2, 3].reduce((value) => 256 * value + nextByte(name), 0));
  const end = byte + at + size;
  if (size > limits.chunkBytes)
    throw new StreamError(`a chunk of ${size} bytes is too large`, 'payloadBytes', 8 * byte);
  if (end > source.size) throw new StreamError(`the stream is cut short at frame ${frame}`, 'payloadBytes', 8 * byte);
  if (framesAndKey < 2) throw new StreamError('the chunk has no frames', 'framesAndKey', 8 * byte);
  return {
    byte,
    frame,
    frameCount: framesAndKey >> 1,
    key: framesAndKey % 2 === 1,
    checksum,
    payloadByte: byte + at,
    end,
  };
}

function readPayload(source: ByteSource, head: Head): PlacedChunk {
  const bytes = source.read(head.byte, head.end);
  const payloadAt = head.payloadByte - head.byte;
  const payload = bytes.subarray(payloadAt);
  if (checksumOf(bytes.subarray(0, payloadAt - CHECKSUM_BYTES), payload, head.frame) !== head.checksum) {
    const cause = `the stream is damaged at frame ${head.frame}`;
    throw new StreamError(cause, 'checksum', 8 * (head.payloadByte - CHECKSUM_BYTES));
  }
  return { frameCount: head.frameCount, key: head.key, payload, firstFrame: head.frame, bit: 8 * head.payloadByte };
}

/** Reads up to the reference model's payload, and gives a reader that ends with it. Its group in the log stays open. */
export function readOpening(source: ByteSource, log?: FieldLog): { reader: BitReader; checksum: number } {
  const opening = new BitReader(source.read(0, Math.min(source.size, OPENING_BYTES)), log);
  opening.take('signature', 8 * SIGNATURE.length);
  if (!isMesh3(opening.bytes)) throw new StreamError('it is not a .mesh3 stream', 'signature', 0);
  log?.add({ name: 'signature', bit: 0, bits: opening.position, value: SIGNATURE });
  const version = opening.unsigned('version', 8);
  if (version !== VERSION) {
    const why = version > VERSION ? 'is newer than this Sinew' : 'does not exist';
    throw new StreamError(`version ${version} ${why}; only ${VERSION} can be read`, 'version', opening.position - 8);
  }
  log?.open('ReferenceModel', opening.position);
  log?.date(0);
  const head = readHead(source, { byte: OPENING_BYTES, frame: 0 }, log);
  const { frameCount, key, bit } = readPayload(source, head);
  if (frameCount !== 1 || !key) throw new StreamError('the first chunk is no model', 'framesAndKey', opening.position);
  const reader = new BitReader(source.read(0, head.end), log);
  reader.position = bit;
  return { reader, checksum: head.checksum };
}

/** What `readChunks` needs of a reference model. */
interface Opening {
  size: number;
  model: { header: { frameCount: number } };
}

/** The last key chunk that begins at or before `frame`. Only the heads of chunks are read. */
export function findKey(source: ByteSource, { size }: Opening, frame: number): Place {
  let key: Place = { byte: size, frame: 1 };
  for (let place = key; place.frame <= frame; ) {
    const head = readHead(source, place);
    if (head.key) key = place;
    place = { byte: head.end, frame: head.frame + head.frameCount };
  }
  return key;
}

/** The motion chunks, each checked against its checksum. A chunk's group in the log is open while it is out. */
export function* readChunks(
  file: Uint8Array | ByteSource,
  { size, model }: Opening,
  from: Place = { byte: size, frame: 1 },
  log?: FieldLog,
): Generator<PlacedChunk> {
  const source = sourceOf(file);
  let { byte, frame } = from;
  while (frame < model.header.frameCount) {
    log?.open('Chunk', 8 * byte, frame);
    log?.date(frame);
    const head = readHead(source, { byte, frame }, log);
    const chunk = readPayload(source, head);
    if (frame === 1 && !head.key) throw new StreamError('motion begins without a key chunk', 'framesAndKey', 8 * byte);
    frame += head.frameCount;
    if (frame > model.header.frameCount) {
      throw new StreamError('the chunk has frames beyond the last', 'framesAndKey', 8 * byte);
    }
    byte = head.end;
    yield chunk;
    log?.close();
  }
  if (byte < source.size) throw new StreamError('more data follows the last frame', 'Chunk', 8 * byte);
}
