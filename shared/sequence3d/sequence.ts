/** A named run of triangles. The parts of a topology follow one another, and cover all of its triangles. */
export interface Part {
  name: string;
  triangleCount: number;
}

/** Texture coordinates belong to corners, so that a seam does not split the surface. v points up, as in OBJ. */
export interface TextureCoordinates {
  /** u, v pairs. */
  values: Float32Array;
  /** The pair that each corner of `Topology.triangles` takes. */
  corners: Uint32Array;
}

/** All of a 3D mesh but its positions. It may have borders, non-manifold edges, degenerate faces and unused vertices. */
export interface Topology {
  vertexCount: number;
  /** Three vertices each, anticlockwise from outside. */
  triangles: Uint32Array;
  parts: Part[];
  uvs: TextureCoordinates | null;
  /** sRGB red, green and blue for each vertex. */
  colors: Uint8Array | null;
}

/** x, y and z for each vertex, in the file's own unit and axes. */
export type Positions = Float64Array;

export interface Mesh3 {
  topology: Topology;
  positions: Positions;
}

/** One topology in motion. Frames are read as they are asked for, so that memory does not grow with their number. */
export interface MeshSequence {
  topology: Topology;
  frameRate: number;
  frameCount: number;
  /** May be called more than once. Each frame is a new array, which the caller may keep. */
  frames(from?: number): Iterable<Positions>;
}

/** Frames that share no vertices, as a volumetric capture gives them. */
export interface Capture {
  frameCount: number;
  frame(index: number): Mesh3;
}

/** Frames a second, where the files do not say. */
export const defaultSequenceRate = 30;

/** Of frames that are already in memory. */
export function sequenceOf(topology: Topology, frames: readonly Positions[], frameRate: number): MeshSequence {
  return {
    topology,
    frameRate,
    frameCount: frames.length,
    *frames(from = 0): Iterable<Positions> {
      for (let at = from; at < frames.length; at++) yield frames[at].slice();
    },
  };
}

export function* eachMesh(sequence: MeshSequence): Iterable<Mesh3> {
  for (const positions of sequence.frames()) yield { topology: sequence.topology, positions };
}
