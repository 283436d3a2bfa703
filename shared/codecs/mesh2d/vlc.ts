import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';

/** No code word here is longer. */
const longest = 12;

interface PrefixCode {
  words: number[];
  lengths: number[];
  /** The symbol that the next `longest` bits start with, or −1. */
  symbols: Int8Array;
}

/** A run of symbols whose words have one length and count from `first` to `last`, up or down. */
type Run = [length: number, first: number, last: number];

function prefixCode(runs: readonly Run[]): PrefixCode {
  const code: PrefixCode = { words: [], lengths: [], symbols: new Int8Array(1 << longest).fill(-1) };
  for (const [length, first, last] of runs) {
    for (let step = 0; step <= Math.abs(last - first); step++) {
      const word = first + step * Math.sign(last - first);
      code.symbols.fill(code.words.length, word << (longest - length), (word + 1) << (longest - length));
      code.words.push(word);
      code.lengths.push(length);
    }
  }
  return code;
}

/** MPEG-4's code for the length of a sprite trajectory. From 6 on, a word is ones and then a zero. */
const deltaLengths = prefixCode([
  [2, 0, 0],
  [3, 2, 6],
  ...[4, 5, 6, 7, 8, 9].map((length): Run => [length, 2 ** length - 2, 2 ** length - 2]),
]);

/** MPEG-4's code for the size of a motion vector difference, 0 to 32. */
const motionMagnitudes = prefixCode([
  ...[1, 2, 3, 4].map((length): Run => [length, 1, 1]),
  [6, 3, 3],
  [7, 5, 3],
  [9, 11, 9],
  [10, 17, 4],
  [11, 7, 2],
  [12, 3, 2],
]);

/** The next 16 bits. Those past the end read as zeros, so the caller must check how many it used. */
export function peek({ bytes, position }: BitReader): number {
  const at = position >>> 3;
  const window =
    at + 2 < bytes.length
      ? (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]
      : ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8);
  return (window >> (8 - (position & 7))) & 0xffff;
}

/** Apart, so that the functions below stay small enough to be inlined. */
function refuse(reader: BitReader, name: string, neededBits: number): never {
  const cause = reader.bitsLeft < neededBits ? 'the stream is cut short' : 'no code word starts with these bits';
  throw new StreamError(cause, name, reader.position);
}

function symbolAt(reader: BitReader, code: PrefixCode, ahead: number, name: string): number {
  const symbol = code.symbols[ahead >> (16 - longest)];
  return symbol < 0 ? refuse(reader, name, longest) : symbol;
}

function pass(reader: BitReader, name: string, bits: number, value: number): void {
  if (bits > reader.bitsLeft) refuse(reader, name, bits);
  reader.log?.add({ name, bit: reader.position, bits, value });
  reader.position += bits;
}

/** `BitReader.flag` without its general loop, for speed. */
export function readMotionFlag(reader: BitReader): boolean {
  const flag = peek(reader) >> 15;
  pass(reader, 'node_motion_vector_flag', 1, flag);
  return flag === 1;
}

export function writeNodeDelta(writer: BitWriter, delta: number): void {
  const length = 32 - Math.clz32(Math.abs(delta));
  writer.unsigned(deltaLengths.words[length], deltaLengths.lengths[length]);
  if (length > 0) writer.unsigned(delta > 0 ? delta : delta + 2 ** length - 1, length);
}

export function readNodeDelta(reader: BitReader, lengthName: string, name: string): number {
  const length = symbolAt(reader, deltaLengths, peek(reader), lengthName);
  pass(reader, lengthName, deltaLengths.lengths[length], length);
  if (length === 0) return 0;
  const bits = peek(reader) >> (16 - length);
  const delta = bits >> (length - 1) ? bits : bits + 1 - (1 << length);
  pass(reader, name, length, delta);
  return delta;
}

/** The bits that a difference takes in the smallest range. */
export function motionDifferenceBits(difference: number): number {
  return difference === 0 ? 1 : (motionMagnitudes.lengths[Math.abs(difference)] ?? longest) + 1;
}

export function writeMotionDifference(writer: BitWriter, difference: number, residualBits: number): void {
  const size = Math.abs(difference);
  const magnitude = ((size - 1) >> residualBits) + 1;
  writer.unsigned(motionMagnitudes.words[magnitude], motionMagnitudes.lengths[magnitude]);
  if (magnitude === 0) return;
  writer.flag(difference < 0);
  if (residualBits > 0) writer.unsigned((size - 1) & ((1 << residualBits) - 1), residualBits);
}

/** As in Table 6, the sign counts as part of the variable-length code. */
export function readMotionDifference(
  reader: BitReader,
  residualBits: number,
  name: string,
  residualName: string,
): number {
  const ahead = peek(reader);
  const magnitude = symbolAt(reader, motionMagnitudes, ahead, name);
  if (magnitude === 0) {
    pass(reader, name, 1, 0);
    return 0;
  }
  const length = motionMagnitudes.lengths[magnitude] + 1;
  const sign = 1 - 2 * ((ahead >> (16 - length)) & 1);
  const residual = (ahead >> (16 - length - residualBits)) & ((1 << residualBits) - 1);
  pass(reader, name, length, sign * magnitude);
  if (residualBits > 0) pass(reader, residualName, residualBits, residual);
  return sign * (((magnitude - 1) << residualBits) + residual + 1);
}
