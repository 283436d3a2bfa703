import { BitReader } from '../../bits/bitReader.ts';
import { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';
import type { FrameKind } from '../mesh3/dpcm/frames.ts';
import type { Slice } from '../mesh3/dpcm/slice.ts';

/* Sinew's RTP payload format: docs/formats/rtp.md. */

/** The first dynamic type. */
export const PAYLOAD_TYPE = 96;
export const PAYLOAD_HEADER_BYTES = 14;
/** So that one lost packet never hides a long stillness. */
export const MAX_EMPTY_FRAMES = 8;

const VERSION = 1;
const CLOCK_RATE = 90_000;
const kinds: FrameKind[] = ['predicted', 'intra', 'empty'];

/** A slice of a frame. For empty frames there is no data, and `count` is their number. */
export interface Payload extends Slice {
  kind: FrameKind;
  frame: number;
  /** The checksum of the reference model. */
  model: number;
}

/** The RTP timestamp of `frame`, which need not be whole, when that of frame 0 is `origin`. */
export function timestampOf(frame: number, frameRate: number, origin: number): number {
  return (origin + Math.round((frame * CLOCK_RATE) / frameRate)) >>> 0;
}

export function writePayload({ kind, frame, model, first, count, data }: Payload): Uint8Array {
  const writer = new BitWriter();
  writer.unsigned(VERSION, 4);
  writer.unsigned(kinds.indexOf(kind), 4);
  writer.unsigned(frame, 24);
  writer.unsigned(model, 32);
  writer.unsigned(first, 24);
  writer.unsigned(count, 24);
  writer.bytes(data);
  return writer.finish();
}

export function readPayload(bytes: Uint8Array): Payload {
  const reader = new BitReader(bytes);
  const version = reader.unsigned('version', 4);
  if (version !== VERSION) throw new StreamError(`payload version ${version} is not known`, 'version', 0);
  const kind = kinds[reader.unsigned('kind', 4)];
  if (!kind) throw new StreamError('this kind of frame is not known', 'kind', 4);
  return {
    kind,
    frame: reader.unsigned('frame', 24),
    model: reader.unsigned('model', 32),
    first: reader.unsigned('first', 24),
    count: reader.unsigned('count', 24),
    data: bytes.subarray(PAYLOAD_HEADER_BYTES),
  };
}
