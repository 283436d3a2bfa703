import type { GLTF } from '@gltf-transform/core';
import type { Bounds } from '../../../../../shared/sequence3d/bounds.ts';
import type { Layout, Span } from './layout.ts';

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;

export interface Contents {
  layout: Layout;
  hasColors: boolean;
  frameCount: number;
  frameRate: number;
  /** Added to every position. */
  origin: number[];
}

/**
 * The JSON for a binary chunk that holds, in this order: indices, UVs, colours, key times, morph weights, the first
 * frame, and each later frame's offsets from it. `boundsIn` gives the range of those last two.
 */
export function describeGlb(
  { layout, hasColors, frameCount, frameRate, origin }: Contents,
  boundsIn: (frame: number, span: number) => Bounds,
): GLTF.IGLTF {
  const vertexCount = layout.sources.length;
  const targetCount = frameCount - 1;
  const bufferViews: GLTF.IBufferView[] = [];
  const accessors: GLTF.IAccessor[] = [];
  let byteLength = 0;
  const addView = (words: number, rest: Partial<GLTF.IBufferView> = {}): number => {
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: 4 * words, ...rest });
    byteLength += 4 * words;
    return bufferViews.length - 1;
  };
  const addAccessor = (accessor: GLTF.IAccessor): number => accessors.push(accessor) - 1;
  /** Makes room for `frames` arrays of one vector a vertex, and gives the maker of their accessors. */
  const addVectors = (width: 2 | 3, frames = 1): ((span: Span, frame?: number, bounds?: Bounds) => number) => {
    const bufferView = addView(frames * width * vertexCount, { byteStride: 4 * width, target: ARRAY_BUFFER });
    return ({ firstVertex, vertexCount: count }, frame = 0, bounds = undefined) => {
      const byteOffset = 4 * width * (frame * vertexCount + firstVertex);
      return addAccessor({ bufferView, byteOffset, componentType: FLOAT, type: `VEC${width}`, count, ...bounds });
    };
  };
  const addScalars = (count: number, bounds?: Bounds): number =>
    addAccessor({ bufferView: addView(count), componentType: FLOAT, type: 'SCALAR', count, ...bounds });

  const indexView = addView(layout.indices.length, { target: ELEMENT_ARRAY_BUFFER });
  const uvsOf = layout.uvs && addVectors(2);
  const colorsOf = hasColors && addVectors(3);
  const sampler = targetCount > 0 && {
    input: addScalars(frameCount, { min: [0], max: [Math.fround(targetCount / frameRate)] }),
    output: addScalars(frameCount * targetCount),
  };
  const positionsOf = addVectors(3, frameCount);

  const meshes = layout.spans.map((span, index): GLTF.IMesh => {
    const [first, ...targets] = Array.from({ length: frameCount }, (_, frame) => ({
      POSITION: positionsOf(span, frame, boundsIn(frame, index)),
    }));
    const indices = addAccessor({
      bufferView: indexView,
      byteOffset: 4 * span.firstCorner,
      componentType: UNSIGNED_INT,
      type: 'SCALAR',
      count: span.cornerCount,
    });
    const attributes = {
      ...first,
      ...(uvsOf && { TEXCOORD_0: uvsOf(span) }),
      ...(colorsOf && { COLOR_0: colorsOf(span) }),
    };
    return {
      name: span.name || undefined,
      primitives: [{ attributes, indices, material: 0, ...(sampler && { targets }) }],
    };
  });
  const translation = origin.some(Boolean) ? origin : undefined;
  const channels = meshes.map((_, node) => ({ sampler: 0, target: { node, path: 'weights' as const } }));
  return {
    asset: { version: '2.0', generator: 'Sinew' },
    scene: 0,
    scenes: [{ nodes: [...meshes.keys()] }],
    nodes: meshes.map(({ name }, mesh) => ({ name, mesh, translation })),
    meshes,
    // The default is a metal, which is black in a viewer without an environment.
    materials: [{ pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.8 }, doubleSided: true }],
    ...(sampler && { animations: [{ name: 'Sequence', channels, samplers: [sampler], extras: { frameRate } }] }),
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
  };
}
