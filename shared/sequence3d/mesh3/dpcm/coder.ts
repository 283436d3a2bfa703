import { StreamError } from '../../../errors.ts';
import type { Chunk, ChunkDecoder, Coordinates, Model, MotionCoder, MotionOptions } from '../format.ts';
import { DEFAULT_INTRA, displace, FrameQuantizer, isIntra } from './frames.ts';
import { layoutOf } from './layout.ts';
import { decodeSlice, encodeSlices } from './slice.ts';

/**
 * The coder of Varakliotis, Ostermann and Hardman. A key chunk is an I-frame, another chunk with a payload is a P-frame,
 * and a chunk without one is a run of empty frames.
 */
export const dpcm: MotionCoder = { encode, decoder };

function* encode(
  { topology, first }: Model,
  frames: Iterable<Coordinates>,
  { intra = DEFAULT_INTRA }: MotionOptions,
): Generator<Chunk> {
  const layout = layoutOf(topology);
  const quantizer = new FrameQuantizer(layout, first);
  const payload = new Uint8Array(0);
  let index = 0;
  let emptyFrames = 0;
  for (const frame of frames) {
    index++;
    // The frame before the second is the reference, so I and P are the same there.
    const { kind, samples } = quantizer.next(frame, index === 1 || isIntra(index, intra));
    if (kind === 'empty') {
      emptyFrames++;
      continue;
    }
    if (emptyFrames > 0) yield { frameCount: emptyFrames, key: false, payload };
    emptyFrames = 0;
    const [slice] = encodeSlices(layout, samples);
    yield { frameCount: 1, key: kind === 'intra', payload: slice?.data ?? payload };
  }
  if (emptyFrames > 0) yield { frameCount: emptyFrames, key: false, payload };
}

function decoder({ topology, first }: Model): ChunkDecoder {
  const layout = layoutOf(topology);
  const samples = new Float64Array(first.length);
  const displacement = new Float64Array(first.length);
  const frame = new Float64Array(first.length);
  return function* ({ frameCount, key, payload, bit }, log) {
    if (key) displacement.fill(0);
    if (payload.length > 0) {
      if (frameCount > 1) throw new StreamError('only empty frames may share a chunk', 'frameCount', bit);
      decodeSlice(layout, { first: 0, count: topology.vertexCount, data: payload }, samples, bit, log);
      for (let at = 0; at < samples.length; at++) displacement[at] += samples[at];
    }
    displace(layout, first, displacement, frame);
    for (let left = frameCount; left > 0; left--) yield frame;
  };
}
