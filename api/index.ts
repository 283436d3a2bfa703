import * as mesh2Decoder from '../shared/codecs/mesh2d/decode.ts';
import * as mesh2Encoder from '../shared/codecs/mesh2d/encode.ts';
import type { MeshSequence as Mesh2Sequence } from '../shared/codecs/mesh2d/sequence.ts';
import * as meshpackDecoder from '../shared/codecs/meshpack/decode.ts';
import * as meshpackEncoder from '../shared/codecs/meshpack/encode.ts';
import * as stsDecoder from '../shared/codecs/sts/decode.ts';
import * as stsEncoder from '../shared/codecs/sts/encode.ts';
import { bundleFromPicture } from '../shared/document/create.ts';
import type { Bundle, Pictures, Project, Scene } from '../shared/document/document.ts';
import { vectorizeArt } from '../shared/editing/art/vectorizeArt.ts';
import { InputError } from '../shared/errors.ts';
import type { Bitmap } from '../shared/image/bitmap.ts';
import * as renderer from '../shared/render/renderFrame.ts';
import * as mesh3Decoder from '../shared/sequence3d/mesh3/decode.ts';
import * as mesh3Encoder from '../shared/sequence3d/mesh3/encode.ts';
import type { MeshSequence as Mesh3Sequence } from '../shared/sequence3d/sequence.ts';
import { defaultLevel } from '../shared/texture/vectorize/settings.ts';

/*
 * What `import … from 'sinew'` gives: see docs/api.md. It is kept for ever, so each function is restated here without
 * the parameters that only Sinew's own tools need, and the code behind it stays free to change.
 */

export { InputError, StreamError } from '../shared/errors.ts';
export type { Bitmap, Bundle, Mesh2Sequence, Mesh3Sequence, Pictures, Project, Scene };

export interface Encoded {
  bytes: Uint8Array;
  /** What the format could not hold. */
  warnings: string[];
}

/** A project of one frame, drawn from the primitives found in the picture. Quality 4 is finest. */
export function vectorize(picture: Bitmap, { quality = defaultLevel }: { quality?: 0 | 1 | 2 | 3 | 4 } = {}): Project {
  const { width, height, data } = picture;
  if (!(width > 0 && height > 0 && data.length === 4 * width * height)) {
    throw new InputError(`a picture of ${width}×${height} RGBA pixels cannot have ${data.length} bytes`);
  }
  if (![0, 1, 2, 3, 4].includes(quality)) throw new InputError(`the quality is ${quality}, but must be 0 to 4`);
  const { project, pictures } = bundleFromPicture('Picture', { width, height, data }, quality);
  const [actor] = project.scenes[0].actors;
  actor.layers = vectorizeArt(actor, pictures).map((layer) => ({ ...layer, source: null }));
  return project;
}

/** `frame` need not be whole. Only a scene from a `.meshpack` has pictures. */
export function renderFrame(
  scene: Scene,
  frame: number,
  { scale = 1, pictures = {} }: { scale?: number; pictures?: Pictures } = {},
): Bitmap {
  return renderer.renderFrame(scene, frame, pictures, { scale });
}

export function encodeSts(project: Project): Encoded {
  return stsEncoder.encodeSts(project);
}

export function decodeSts(bytes: Uint8Array): Project {
  return stsDecoder.decodeSts(bytes);
}

/** `encodePicture` gives a WebP or PNG file. */
export function encodeMeshpack(
  bundle: Bundle,
  { encodePicture }: { encodePicture(picture: Bitmap): Promise<Uint8Array> },
): Promise<Encoded> {
  return meshpackEncoder.encodeMeshpack(bundle, { encodePicture });
}

/** `decodePicture` reads a WebP or PNG file. */
export function decodeMeshpack(
  bytes: Uint8Array,
  { decodePicture }: { decodePicture(file: Uint8Array): Promise<Bitmap> },
): Promise<Bundle> {
  return meshpackDecoder.decodeMeshpack(bytes, decodePicture);
}

/** The stream does not record its method of prediction, so give the same one to the decoder. */
export function encodeMesh2(sequences: readonly Mesh2Sequence[], { method = 2 }: { method?: 1 | 2 } = {}): Uint8Array {
  return mesh2Encoder.encodeMesh2(sequences, method);
}

export function decodeMesh2(bytes: Uint8Array, { method = 2 }: { method?: 1 | 2 } = {}): Mesh2Sequence[] {
  return mesh2Decoder.decodeMesh2(bytes, method);
}

export interface Mesh3Options {
  /** The step is the first frame's longest side over 2^bits − 1. */
  bits?: number;
  coder?: 'best' | 'vertexwise' | 'dpcm';
  /** The frames from one key frame to the next. */
  intra?: number;
  /** Whether vertices and triangles decode in the order that they have here. */
  keepOrder?: boolean;
}

export function encodeMesh3(sequence: Mesh3Sequence, { bits, coder, intra, keepOrder }: Mesh3Options = {}): Uint8Array {
  return mesh3Encoder.encodeMesh3Bytes(sequence, { bits, coder, intra, keepOrder }).bytes;
}

/** Frames are decoded as they are asked for, so that is when damage to them throws. */
export function decodeMesh3(bytes: Uint8Array): Mesh3Sequence {
  const { topology, frameRate, frameCount, frames } = mesh3Decoder.decodeMesh3(bytes);
  return { topology, frameRate, frameCount, frames };
}
