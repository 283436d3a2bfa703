import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';
import type { Part } from '../sequence.ts';
import { coderNames, limits, type Mesh3Header } from './format.ts';

/** What the first frame's decoder must know beforehand. */
export interface Contents {
  vertexCount: number;
  /** Vertices that coincide in every frame are one point. */
  pointCount: number;
  triangleCount: number;
  parts: Part[];
  hasUvs: boolean;
  hasColors: boolean;
  /** Whether the first frame is in half steps. */
  halves: boolean;
}

/** Any position within reach is then finite. */
export const LARGEST_REAL = 1e100;

function writeReal(writer: BitWriter, value: number): void {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value);
  writer.bytes(bytes);
}

export function writeHeader(writer: BitWriter, header: Mesh3Header, contents: Contents): void {
  writer.unsigned(coderNames.indexOf(header.coder), 4);
  for (const flag of [header.keepOrder, contents.hasUvs, contents.hasColors, contents.halves]) writer.flag(flag);
  writer.unsigned(header.bits, 8);
  writer.unsigned(header.frameCount, 24);
  for (const real of [header.frameRate, header.step, ...header.origin]) writeReal(writer, real);
  for (const count of [contents.vertexCount, contents.pointCount, contents.triangleCount, contents.parts.length]) {
    writer.unsigned(count, 24);
  }
  for (const { name, triangleCount } of contents.parts) {
    const bytes = new TextEncoder().encode(name);
    writer.unsigned(bytes.length, 16);
    writer.bytes(bytes);
    writer.unsigned(triangleCount, 24);
  }
}

function readWithin(reader: BitReader, name: string, bits: number, least: number, most: number): number {
  const value = reader.unsigned(name, bits);
  if (value >= least && value <= most) return value;
  throw new StreamError(`${value} is outside the limits of ${least} to ${most}`, name, reader.position - bits);
}

function readBytes<Value extends number | string>(
  reader: BitReader,
  name: string,
  count: number,
  meaning: (bytes: Uint8Array) => Value,
): Value {
  const bit = reader.position;
  const value = meaning(Uint8Array.from({ length: count }, () => reader.take(name, 8)));
  reader.log?.add({ name, bit, bits: 8 * count, value });
  return value;
}

function readReal(reader: BitReader, name: string, above: number): number {
  const value = readBytes(reader, name, 8, (bytes) => new DataView(bytes.buffer).getFloat64(0));
  if (value > above && value < LARGEST_REAL) return value;
  throw new StreamError(`${value} is out of range`, name, reader.position - 64);
}

function readPart(reader: BitReader): Part {
  const length = readWithin(reader, 'nameBytes', 16, 0, limits.nameBytes);
  const name = readBytes(reader, 'name', length, (bytes) =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes),
  );
  return { name, triangleCount: reader.unsigned('partTriangles', 24) };
}

export function readHeader(reader: BitReader): { header: Mesh3Header; contents: Contents } {
  const coder = coderNames[readWithin(reader, 'coder', 4, 0, coderNames.length - 1)];
  const [keepOrder, hasUvs, hasColors, halves] = ['keepOrder', 'hasUvs', 'hasColors', 'halves'].map((name) =>
    reader.flag(name),
  );
  if (halves && coder !== 'best') throw new StreamError(`${coder} has no half steps`, 'halves', reader.position - 1);
  const bits = readWithin(reader, 'bits', 8, limits.leastBits, limits.bits);
  const frameCount = readWithin(reader, 'frameCount', 24, 1, limits.frames);
  const frameRate = readReal(reader, 'frameRate', 0);
  const step = readReal(reader, 'step', 0);
  const [x, y, z] = ['originX', 'originY', 'originZ'].map((name) => readReal(reader, name, -LARGEST_REAL));
  const vertexCount = readWithin(reader, 'vertexCount', 24, 1, limits.vertices);
  if (vertexCount * frameCount > limits.positions) {
    const cause = `it has more vertices × frames than the limit of ${limits.positions.toLocaleString('en')}`;
    throw new StreamError(cause, 'vertexCount', reader.position - 24);
  }
  const pointCount = readWithin(reader, 'pointCount', 24, 1, vertexCount);
  const triangleCount = readWithin(reader, 'triangleCount', 24, 0, limits.triangles);
  const partCount = readWithin(reader, 'partCount', 24, 0, limits.parts);
  const parts = Array.from({ length: partCount }, (_, part) => reader.group('Part', () => readPart(reader), part));
  if (parts.reduce((sum, part) => sum + part.triangleCount, 0) !== triangleCount) {
    throw new StreamError('the parts do not cover the triangles', 'partTriangles', reader.position - 24);
  }
  return {
    header: { coder, bits, keepOrder, frameCount, frameRate, step, origin: [x, y, z] },
    contents: { vertexCount, pointCount, triangleCount, parts, hasUvs, hasColors, halves },
  };
}
