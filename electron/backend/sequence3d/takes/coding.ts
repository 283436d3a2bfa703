import { appendFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Channel, Coding, Encoding, Reception } from '../../../../shared/bridge/sequenceBridge.ts';
import { type ProgressListener, progressPart } from '../../../../shared/progress.ts';
import type { ByteSource } from '../../../../shared/sequence3d/mesh3/container.ts';
import { decodeMesh3 } from '../../../../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3 } from '../../../../shared/sequence3d/mesh3/encode.ts';
import { type Reference, readReference } from '../../../../shared/sequence3d/mesh3/reference.ts';
import { seededRandom } from '../../../../shared/sequence3d/rtp/gilbert.ts';
import { drawSession, packetize, type SentFrame } from '../../../../shared/sequence3d/rtp/packetizer.ts';
import { transmit } from '../../../../shared/sequence3d/rtp/simulate.ts';
import type { Positions } from '../../../../shared/sequence3d/sequence.ts';
import { writingNow } from '../../files.ts';
import { withMesh3 } from '../files/source.ts';
import { diagonalOf } from './survey.ts';
import { recall, store, streamIn, TakeReader, TakeWriter } from './take.ts';

/** In the take of an encoding: the original vertex for each of the stream's. */
const ORDER = 'order';
/** Also there: a folder with the packets of each frame, marked with their I-frame interval once all are whole. */
const PACKETS = 'packets';
const ENCODING_SHARE = 0.8;

function inOriginalOrder(decoded: Positions, order: Uint32Array): Positions {
  const positions = new Float64Array(decoded.length);
  for (let vertex = 0; vertex < order.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * order[vertex] + axis] = decoded[3 * vertex + axis];
  }
  return positions;
}

/** The mean and the largest of the squared distances from each vertex to its counterpart. */
function squaredDistances(positions: Positions, others: Positions): { mean: number; largest: number } {
  let [sum, largest] = [0, 0];
  for (let at = 0; at < positions.length; at += 3) {
    let square = 0;
    for (let axis = at; axis < at + 3; axis++) square += (positions[axis] - others[axis]) ** 2;
    sum += square;
    if (square > largest) largest = square;
  }
  return { mean: (3 * sum) / positions.length, largest };
}

/** Encodes the take in `from`, and decodes the stream into a take in `folder`. */
export function encodeTake(
  { from, folder, coding }: { from: string; folder: string; coding: Coding },
  onProgress: ProgressListener,
): Promise<Encoding> {
  const original = new TakeReader(from);
  const sequence = original.sequence(coding.frameRate);
  const { topology, frameCount } = sequence;
  const pieces = encodeMesh3(sequence, coding, progressPart(onProgress, 0, ENCODING_SHARE));
  for (const piece of pieces) writingNow(folder, () => appendFileSync(streamIn(folder), piece));
  store(folder, ORDER, pieces.order);

  return withMesh3(streamIn(folder), (source) => {
    const decoding = progressPart(onProgress, ENCODING_SHARE, 1);
    const writer = new TakeWriter(folder, topology);
    const means: number[] = [];
    let largest = 0;
    for (const decoded of decodeMesh3(source).frames()) {
      const positions = inOriginalOrder(decoded, pieces.order);
      const squares = squaredDistances(positions, original.frame(means.length).positions);
      largest = Math.max(largest, squares.largest);
      writer.add({ positions });
      decoding(means.push(squares.mean) / frameCount);
    }
    const diagonal = diagonalOf(original.frame(0).positions) || 1;
    const mean = means.reduce((sum, square) => sum + square) / frameCount;
    return {
      take: writer.finish(original.origin),
      bytes: source.size,
      rate: (8 * source.size) / (topology.vertexCount * frameCount),
      rmsError: Math.sqrt(mean) / diagonal,
      largestError: Math.sqrt(largest) / diagonal,
      stepError: Math.sqrt(mean / 3) / pieces.header.step,
      diagonal,
      frameErrors: means.map((square) => Math.sqrt(square) / diagonal),
    };
  });
}

/** Making packets is most of a simulation's work, and they do not depend on the network, so the last are kept. */
function* packetsIn(folder: string, source: ByteSource, reference: Reference, intra: number): Generator<SentFrame> {
  const { frameCount } = reference.model.header;
  const packets = join(folder, PACKETS);
  const marks = join(packets, 'whole');
  if (existsSync(join(marks, String(intra)))) {
    for (let index = 0; index < frameCount; index++) yield recall(packets, index);
    return;
  }
  rmSync(marks, { recursive: true, force: true });
  writingNow(marks, () => mkdirSync(marks, { recursive: true }));
  for (const frame of packetize(source, reference, drawSession(seededRandom(1)), { intra })) {
    store(packets, frame.index, frame);
    yield frame;
  }
  store(marks, intra, null);
}

/** Sends the stream of the encoding in `from` through a lossy channel, into a take in `folder`. */
export function receiveTake(
  { from, folder, channel }: { from: string; folder: string; channel: Channel },
  onProgress: ProgressListener,
): Promise<Reception> {
  const sent = new TakeReader(from);
  const order = recall<Uint32Array>(from, ORDER);
  const writer = new TakeWriter(folder, sent.frame(0).topology);
  return withMesh3(streamIn(from), (source) => {
    const reference = readReference(source);
    const traffic = packetsIn(from, source, reference, channel.intra);
    let largest = 0;
    const { psnr, packets, lostPackets, bitRate, frames } = transmit(reference, traffic, channel, (shown, index) => {
      const positions = inOriginalOrder(shown, order);
      largest = Math.max(largest, squaredDistances(positions, sent.frame(index).positions).largest);
      writer.add({ positions });
      onProgress(index / sent.frameCount);
    });
    return {
      take: writer.finish(sent.origin),
      psnr,
      packets,
      lostPackets,
      bitRate,
      largestDistance: Math.sqrt(largest),
      frames: frames.map(({ psnr, kind, concealed }) => ({ psnr, concealed, isIntra: kind === 'intra' })),
    };
  });
}
