import type { FieldLog } from '../../bits/fieldLog.ts';
import type { Topology } from '../sequence.ts';

/** In the order of their numbers in the header. */
export const coderNames = ['vertexwise', 'dpcm', 'best'] as const;
export type CoderName = (typeof coderNames)[number];

export const limits = {
  leastBits: 4,
  bits: 20,
  frames: 2 ** 20,
  vertices: 2 ** 21,
  /** Vertices × frames. A still frame takes no bits, so the length of a file does not bound the work of decoding it. */
  positions: 2 ** 32,
  triangles: 2 ** 22,
  parts: 2 ** 16,
  nameBytes: 1024,
  chunkBytes: 2 ** 27,
  /** In steps from the origin. Sums of such numbers times fixed-point weights stay exact in doubles. */
  reach: 2 ** 32,
} as const;

/** The RMS error per coordinate, in steps, that `best` allows itself. It promises 0.31. */
export const MOST_ERROR = 0.3098;

export interface Mesh3Header {
  coder: CoderName;
  bits: number;
  keepOrder: boolean;
  frameCount: number;
  frameRate: number;
  /** A position is `origin + step × coordinate`. */
  step: number;
  origin: [x: number, y: number, z: number];
}

/** x, y and z for each vertex of a `Model`, in steps from the origin. */
export type Coordinates = Float64Array;

/**
 * The first frame as motion coders see it, alike in encoder and decoder. Vertices are in the order of coding, and
 * those that coincide in every frame are one.
 */
export interface Model {
  header: Mesh3Header;
  /** Without UVs and colours. */
  topology: Topology;
  /** Whole numbers, though `best` may have halves. */
  first: Coordinates;
}

/** The motion of some frames after the first. */
export interface Chunk {
  frameCount: number;
  /** Whether it decodes from the model alone. The first chunk must. */
  key: boolean;
  payload: Uint8Array;
}

export interface PlacedChunk extends Chunk {
  firstFrame: number;
  /** Of the payload, from the start of the file: for errors and the field log. */
  bit: number;
}

/** Gives `chunk.frameCount` frames, each valid until the next. The leaves that it logs must cover the payload. */
export type ChunkDecoder = (chunk: PlacedChunk, log?: FieldLog) => Iterable<Coordinates>;

export interface MotionOptions {
  /** The most frames from one key chunk to the next; 0 sets no limit. Each coder has its own default. */
  intra?: number;
  /** Whether `vertexwise` predicts its errors again, as it does by default. */
  errorPrediction?: boolean;
}

export interface MotionCoder {
  /**
   * `frames` are those after the first, not rounded, each a new array. `copies` says how many of the user's vertices
   * each of the model's stands for; 1 by default.
   */
  encode(model: Model, frames: Iterable<Coordinates>, options: MotionOptions, copies?: Uint32Array): Iterable<Chunk>;
  /** The decoder is given chunks in order, from a key chunk on. */
  decoder(model: Model): ChunkDecoder;
}
