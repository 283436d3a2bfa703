import { InputError } from '../../errors.ts';
import type { Mesh3, Part, Positions, TextureCoordinates } from '../sequence.ts';
import { clipEars } from './ears.ts';
import { findEqualRows } from './equalRows.ts';
import { checkLimit } from './limits.ts';

/**
 * A mesh as its file has it. Frames are compared in this form and only the first is cut into triangles,
 * because the cut depends on the pose.
 */
export interface Polygons {
  positions: Positions;
  faceSizes: Uint32Array;
  /** The vertices of one face after another. */
  corners: Uint32Array;
  /** They have no corners if no face uses them. */
  uvs: TextureCoordinates | null;
  colors: Uint8Array | null;
  /** Where the name changes, from face 0 on. A name may come back. */
  groups: { name: string; firstFace: number }[];
  /** What the file holds beyond this. */
  warnings: string[];
}

/** Floats from 0 to 1 may overshoot a little, so only values past this mean a scale of 255. */
const BRIGHTEST_FRACTION = 1.5;

/** `white` is the value of a full channel, where the file says. NaN, for a vertex without a colour, is white too. */
export function colorBytes(channels: Float64Array, white?: number): Uint8Array {
  const scale = 255 / (white ?? (channels.some((value) => value > BRIGHTEST_FRACTION) ? 255 : 1));
  const bytes = new Uint8ClampedArray(channels.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.isNaN(channels[at]) ? 255 : scale * channels[at];
  return new Uint8Array(bytes.buffer);
}

/** Keeps each pair once, so that a seam is only where values differ. */
export function shareUvs({ values, corners }: TextureCoordinates): TextureCoordinates {
  const { firsts, classes } = findEqualRows(new Uint32Array(values.slice().buffer), 2);
  const shared = new Float32Array(2 * firsts.length);
  firsts.forEach((pair, at) => {
    shared[2 * at] = values[2 * pair];
    shared[2 * at + 1] = values[2 * pair + 1];
  });
  return { values: shared, corners: corners.map((pair) => classes[pair]) };
}

/** The faces of each name are gathered into one part. */
export function triangulate({ positions, faceSizes, corners, uvs, colors, groups }: Polygons): Mesh3 {
  if (faceSizes.length === 0) throw new InputError(`it has no ${positions.length > 0 ? 'faces' : 'vertices'}`);
  const triangleCount = corners.length - 2 * faceSizes.length;
  checkLimit('triangles', triangleCount);
  const starts = new Uint32Array(faceSizes.length + 1);
  for (let face = 0; face < faceSizes.length; face++) starts[face + 1] = starts[face] + faceSizes[face];
  const runs = new Map<string, [from: number, to: number][]>();
  groups.forEach(({ name, firstFace }, at) => {
    const end = groups[at + 1]?.firstFace ?? faceSizes.length;
    if (end > firstFace && !runs.get(name)?.push([firstFace, end])) runs.set(name, [[firstFace, end]]);
  });
  checkLimit('parts', runs.size);

  const taken = new Uint32Array(3 * triangleCount);
  const parts: Part[] = [];
  let filled = 0;
  for (const [name, stretches] of runs) {
    const before = filled;
    for (const [from, to] of stretches) {
      for (let face = from; face < to; face++) {
        const [start, end] = [starts[face], starts[face + 1]];
        if (end - start === 3) for (let corner = start; corner < end; corner++) taken[filled++] = corner;
        else for (const corner of clipEars(corners.subarray(start, end), positions)) taken[filled++] = start + corner;
      }
    }
    parts.push({ name, triangleCount: (filled - before) / 3 });
  }
  const cut = uvs?.corners.length ? { values: uvs.values, corners: taken.map((corner) => uvs.corners[corner]) } : null;
  const topology = {
    vertexCount: positions.length / 3,
    triangles: taken.map((corner) => corners[corner]),
    parts,
    uvs: cut && cut.values.length === 2 * corners.length ? shareUvs(cut) : cut,
    colors,
  };
  return { topology, positions };
}

function firstDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) if (a[at] !== b[at]) return at;
  return a.length === b.length ? -1 : length;
}

function differ(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  return firstDifference(a, b) >= 0;
}

/** Why `frame` cannot follow `first` in a sequence, or null if it can. */
export function topologyChange(first: Polygons, frame: Polygons): string | null {
  const counts = (what: string, count: number, expected: number): string =>
    `${count.toLocaleString('en')} ${what} instead of ${expected.toLocaleString('en')}`;
  if (frame.positions.length !== first.positions.length) {
    return counts('vertices', frame.positions.length / 3, first.positions.length / 3);
  }
  if (frame.faceSizes.length !== first.faceSizes.length) {
    return counts('faces', frame.faceSizes.length, first.faceSizes.length);
  }
  const corner = firstDifference(first.corners, frame.corners);
  if (corner < 0 && !differ(first.faceSizes, frame.faceSizes)) return null;
  let end = 0;
  const face = first.faceSizes.findIndex((size, at) => {
    end += size;
    return size !== frame.faceSizes[at] || (corner >= 0 && corner < end);
  });
  return `other vertices in face ${(face + 1).toLocaleString('en')}`;
}

/** What else `frame` does not share with `first`. Names do not count, as exporters put the frame's number in them. */
export function attributeChanges(first: Polygons, frame: Polygons): string[] {
  const uvs = differ(first.uvs?.values, frame.uvs?.values) || differ(first.uvs?.corners, frame.uvs?.corners);
  return [...(differ(first.colors ?? [], frame.colors ?? []) ? ['colours'] : []), ...(uvs ? ['UVs'] : [])];
}
