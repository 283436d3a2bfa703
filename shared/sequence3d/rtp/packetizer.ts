import { motionCoders } from '../mesh3/coders.ts';
import { type ByteSource, readChunks } from '../mesh3/container.ts';
import { DEFAULT_INTRA, type DpcmFrame, FrameQuantizer, isIntra } from '../mesh3/dpcm/frames.ts';
import { type Layout, layoutOf } from '../mesh3/dpcm/layout.ts';
import { encodeSlices, type Slice } from '../mesh3/dpcm/slice.ts';
import type { Reference } from '../mesh3/reference.ts';
import { RTP_HEADER_BYTES, writeRtp } from './packet.ts';
import { MAX_EMPTY_FRAMES, PAYLOAD_HEADER_BYTES, PAYLOAD_TYPE, timestampOf, writePayload } from './payload.ts';

/** The usual one is what every IPv6 path carries. */
export const mtuLimits = { least: 256, usual: 1280, most: 9000 } as const;
/** IPv6 and UDP. */
const LOWER_HEADER_BYTES = 48;

export interface PacketOptions {
  /** Frames from one I-frame to the next, or 0 for none. By default a `dpcm` file keeps its own. */
  intra?: number;
  /** The largest IP packet, in bytes. */
  mtu?: number;
}

/** What RFC 3550 has a sender draw at random. */
export interface Session {
  source: number;
  sequenceNumber: number;
  timestamp: number;
}

export interface SentFrame extends Pick<DpcmFrame, 'kind' | 'displacement'> {
  index: number;
  /** None for an empty frame that is grouped with the one before. */
  packets: Uint8Array[];
}

export function drawSession(random: () => number): Session {
  const draw = (bits: number): number => Math.floor(random() * 2 ** bits);
  return { source: draw(32), sequenceNumber: draw(16), timestamp: draw(32) };
}

/** In milliseconds from the start. A frame's packets are spread over its time, so that they make no burst. */
export function sendingTime({ index, packets }: SentFrame, packet: number, frameRate: number): number {
  return (1000 * (index + packet / packets.length)) / frameRate;
}

/** The frames of a `.mesh3` of any coder as `dpcm` packets, each of which decodes without the others. */
export function* packetize(
  source: Uint8Array | ByteSource,
  reference: Reference,
  session: Session,
  { intra, mtu = mtuLimits.usual }: PacketOptions = {},
): Generator<SentFrame> {
  const { header, topology } = reference.model;
  const layout = layoutOf(topology);
  const sliceBytes = mtu - LOWER_HEADER_BYTES - RTP_HEADER_BYTES - PAYLOAD_HEADER_BYTES;
  let sequenceNumber = session.sequenceNumber;
  const pack = ({ kind, index }: SentFrame, slice: Slice, marker = false): Uint8Array =>
    writeRtp({
      marker,
      payloadType: PAYLOAD_TYPE,
      sequenceNumber: sequenceNumber++ % 2 ** 16,
      timestamp: timestampOf(index, header.frameRate, session.timestamp),
      source: session.source,
      payload: writePayload({ ...slice, kind, frame: index, model: reference.checksum }),
    });

  const group: SentFrame[] = [];
  let wasEmpty = false;
  function* closeGroup(): Generator<SentFrame> {
    if (group.length === 0) return;
    // The paper's marker: on the first of a series of empty frames.
    group[0].packets.push(pack(group[0], { first: 0, count: group.length, data: new Uint8Array(0) }, !wasEmpty));
    wasEmpty = true;
    yield* group.splice(0);
  }

  let index = 0;
  for (const { kind, samples, displacement } of dpcmFrames(source, reference, layout, intra)) {
    const frame: SentFrame = { index: index++, kind, displacement, packets: [] };
    if (kind === 'empty') {
      if (group.push(frame) === MAX_EMPTY_FRAMES) yield* closeGroup();
      continue;
    }
    yield* closeGroup();
    wasEmpty = false;
    for (const slice of encodeSlices(layout, samples, sliceBytes)) frame.packets.push(pack(frame, slice));
    yield frame;
  }
  yield* closeGroup();
}

function* dpcmFrames(
  source: Uint8Array | ByteSource,
  reference: Reference,
  layout: Layout,
  intra: number | undefined,
): Generator<DpcmFrame> {
  const { model } = reference;
  const quantizer = new FrameQuantizer(layout, model.first);
  const decode = motionCoders[model.header.coder].decoder(model);
  const keepsKeys = intra === undefined && model.header.coder === 'dpcm';
  yield quantizer.next(model.first, true);
  for (const chunk of readChunks(source, reference)) {
    let index = chunk.firstFrame;
    for (const frame of decode(chunk)) {
      // A file's frame 1 is always a key, though it follows the reference and so refreshes nothing.
      yield quantizer.next(frame, keepsKeys ? chunk.key && index > 1 : isIntra(index, intra ?? DEFAULT_INTRA));
      index++;
    }
  }
}
