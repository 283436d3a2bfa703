import type { CoderName } from '../sequence3d/mesh3/format.ts';
import type { Part } from '../sequence3d/sequence.ts';
import type { BodyRig } from '../sequence3d/upconvert/rig.ts';
import type { Triple } from '../sequence3d/upconvert/space.ts';
import type { JobId } from './bridge.ts';

export type { CoderName, Triple };

/** Frames that a job has left on the backend's disk, for the page to fetch a few at a time and for later jobs. */
export interface Take {
  id: string;
  frameCount: number;
  /** The most that a frame takes in the page. */
  frameBytes: number;
}

export interface Surface {
  triangles: Uint32Array;
  colors: Uint8Array | null;
}

export interface TakeFrame {
  /** From the sequence's `origin`, so that single precision will do however far away the mesh is. */
  positions: Float32Array;
  /** Null where all frames have the sequence's. */
  surface: Surface | null;
}

export interface Coding {
  coder: CoderName;
  bits: number;
  keepOrder: boolean;
  frameRate: number;
}

/** Of a capture, the counts and the surface are those of the first frame. */
export interface OpenedSequence extends Surface {
  take: Take;
  /** Its frames share no topology, so it can be up-converted but not encoded. */
  isCapture: boolean;
  frameRate: number;
  vertexCount: number;
  parts: Part[];
  hasUvs: boolean;
  origin: Triple;
  /** Points from all through the motion, from `origin`, to which a view is fitted. */
  cloud: Float32Array;
  /** It goes too far to be seen whole. The frames of the cloud are then each centred on the origin. */
  travels: boolean;
  /** Those of a glTF, and the number of the one that was baked. */
  animations: string[];
  animation: number;
  /** How a `.mesh3` was coded. */
  coding: Coding | null;
  warnings: string[];
}

/** Errors are distances between vertices, as shares of the diagonal of the first frame. */
export interface Cost {
  bytes: number;
  /** Bits for each vertex in each frame. */
  rate: number;
  rmsError: number;
  largestError: number;
  /** The RMS error of a coordinate, in steps of the quantizer. */
  stepError: number;
}

/** Its take has the decoded frames, in the original's order of vertices. */
export interface Encoding extends Cost {
  take: Take;
  /** In the file's own unit. */
  diagonal: number;
  frameErrors: number[];
}

export interface Channel {
  /** From 0 to 1. */
  loss: number;
  /** The mean run of lost packets. */
  burst: number;
  /** Frames from one I-frame to the next. */
  intra: number;
  seed: number;
}

/** Its take has what a receiver would show. */
export interface Reception {
  take: Take;
  psnr: number;
  packets: number;
  lostPackets: number;
  /** Bits a second. */
  bitRate: number;
  /** From what was sent, in the file's own unit. */
  largestDistance: number;
  /** `concealed` is the share of the vertices whose packets were lost. */
  frames: { psnr: number; isIntra: boolean; concealed: number }[];
}

export interface Smoothing {
  factor: number;
  method: 'refined' | 'plain';
}

export interface Upconversion {
  take: Take;
  /** The real frames from which the way to the next could not be wholly followed. */
  lostFrames: number[];
  warnings: string[];
}

/** `mesh3` is for the take of an encoding. `obj` is a folder of frames. */
export type TakeFormat = 'mesh3' | 'glb' | 'obj';

/** The part of the bridge for 3D sequences. Takes are named by their ids, and last until discarded or the window closes. */
export interface SequenceBackend {
  /** A folder of OBJ or PLY frames, a glTF or GLB, or a `.mesh3`. A damaged `.mesh3` gives its whole frames. */
  openSequence(job: JobId, path: string, animation: number | null): Promise<OpenedSequence>;
  /** Dropped files have no paths, so they are copied, one by one, into a temporary folder. It is discarded like a take. */
  beginUpload(): Promise<{ id: string; folder: string }>;
  /** Gives the path of the copy. */
  upload(id: string, name: string, bytes: Uint8Array): Promise<string>;
  readTake(take: string, first: number, count: number): Promise<TakeFrame[]>;
  discardTake(take: string): Promise<void>;
  encodeSequence(job: JobId, take: string, coding: Coding): Promise<Encoding>;
  /** The `.mesh3` of an encoding. */
  readEncoding(take: string): Promise<Uint8Array>;
  simulateLoss(job: JobId, encoding: string, channel: Channel): Promise<Reception>;
  proposeRig(job: JobId, take: string): Promise<BodyRig>;
  readRig(job: JobId, path: string): Promise<BodyRig>;
  upconvert(job: JobId, take: string, rig: BodyRig, smoothing: Smoothing): Promise<Upconversion>;
  /** Whole or not at all. Gives warnings. */
  exportTake(
    job: JobId,
    take: string,
    target: { path: string; format: TakeFormat; frameRate: number },
  ): Promise<string[]>;
}
