import type { Key, Mesh } from '../../document/document.ts';
import { checkCount, checkReach, LARGEST_NUMBER } from '../../document/limits.ts';
import { meshTopology, toHalfPixels } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import { type Coordinates, pointAt, shifted, toCoordinates, toPoints } from '../../geometry/coordinates.ts';
import { lerp, type Point } from '../../geometry/vector.ts';
import { encodePlanes } from '../mesh2d/encode.ts';
import type { MeshSequence, Method } from '../mesh2d/sequence.ts';
import { limits } from '../mesh2d/syntax.ts';
import type { NodeTally } from '../mesh2d/tally.ts';
import { joined } from './boxes.ts';
import type { Sample } from './format.ts';
import type { TrackCoding } from './manifest.ts';

/** Motion is kept to a quarter pixel, unless half pixels lose nothing. */
const fineMotionScale = 2;
/** A leap that would take more planes makes the whole track coarser instead. */
const mostPlanesForFrame = 256;

/** A mesh as its intra plane holds it. */
export interface FittedMesh extends Pick<TrackCoding, 'origin' | 'scale'> {
  /** On the actor, at rest. */
  rest: Coordinates;
  intra: MeshSequence;
}

/** A mesh that was repaired to what is drawn of it: no duplicates, no stray nodes, a simple outline. */
function drawnPart(mesh: Mesh): Mesh {
  const { triangles, outline, fault } = meshTopology(mesh);
  if (!fault) return { ...mesh, boundary: mesh.grid ? null : outline };
  const used = new Map([...new Set(triangles)].map((node, index) => [node, index]));
  return {
    nodes: [...used.keys()].map((node) => mesh.nodes[node]),
    boundary: outline.map((node) => used.get(node) ?? 0),
    grid: null,
  };
}

/** Null if no origin and scale bring the mesh within the syntax without moving a node. */
export function fitToSyntax(mesh: Mesh): FittedMesh | null {
  const { nodes, boundary, grid } = drawnPart(mesh);
  const rest = toHalfPixels(toCoordinates(nodes)).map((value) => value / 2);
  const origin = pointAt(rest, boundary?.[0] ?? 0);
  const relative = shifted(rest, { x: -origin.x, y: -origin.y });
  for (let scale = 1; scale > 2 ** -20 && relative.every((value) => Number.isInteger(2 * scale * value)); scale /= 2) {
    const intra = { boundary, grid, frames: [relative.map((value) => value * scale)] };
    try {
      encodePlanes(intra, 1);
      return { origin, scale, rest, intra };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return null;
}

function largestStep(from: Coordinates, to: Coordinates): number {
  return to.reduce((largest, value, at) => Math.max(largest, Math.abs(value - from[at])), 0);
}

function chooseMotionScale(rest: Coordinates, poses: readonly Coordinates[]): number {
  const onHalfPixels = poses.every((pose) => pose.every((value) => Math.abs(2 * value - Math.round(2 * value)) < 1e-6));
  const leap = poses.reduce((largest, pose, at) => Math.max(largest, largestStep(poses[at - 1] ?? rest, pose)), 0);
  const coarseEnough = 2 ** Math.floor(Math.log2((mostPlanesForFrame * limits.vector) / (2 * leap)));
  return Math.min(onHalfPixels ? 1 : fineMotionScale, coarseEnough);
}

/** The samples of a mesh that takes `poses` in turn, by whichever method is smaller. */
export function encodeTrack(
  mesh: FittedMesh,
  poses: readonly Coordinates[],
  tally: NodeTally,
): { coding: TrackCoding; samples: Sample[] } {
  const { origin, scale, rest, intra } = mesh;
  // An offset is the difference of two such places, and is rounded.
  for (const pose of [rest, ...poses]) checkReach('a mesh', pose, LARGEST_NUMBER / 4);
  const motionScale = chooseMotionScale(rest, poses);
  const [start] = intra.frames;
  const frames = [start];
  const nodeCount = start.length / 2;
  tally.addMesh(nodeCount);
  tally.addPositions(nodeCount);
  /** For each sample: the plane after its last, and its frames. */
  const cuts: { end: number; frames: number }[] = [];
  for (const pose of poses) {
    const from = frames[frames.length - 1];
    const to = toHalfPixels(pose.map((value, at) => start[at] + (value - rest[at]) * motionScale)).map(
      (value) => value / 2,
    );
    const planes = Math.ceil((2 * largestStep(from, to)) / limits.vector);
    tally.addPositions(planes * nodeCount);
    checkCount('frames in a scene', frames.length + planes);
    for (let plane = 1; plane <= planes; plane++) {
      frames.push(plane === planes ? to : to.map((value, at) => lerp(from[at], value, plane / planes)));
    }
    if (planes > 0 || cuts.length === 0) cuts.push({ end: frames.length, frames: 0 });
    cuts[cuts.length - 1].frames++;
  }

  tally.addPositions(nodeCount * cuts.filter((cut) => cut.frames > 1).length);

  const codedBy = (method: Method): { method: Method; planes: Uint8Array[]; size: number } => {
    const planes = encodePlanes({ ...intra, frames }, method);
    return { method, planes, size: planes.reduce((sum, { length }) => sum + length, 0) };
  };
  const [{ method, planes }] = [codedBy(2), codedBy(1)].sort((a, b) => a.size - b.size);
  return {
    coding: { method, origin, scale, motionScale },
    samples: cuts.map(({ end, frames }, at) => ({ bytes: joined(planes.slice(cuts[at - 1]?.end ?? 0, end)), frames })),
  };
}

/** The pose at the end of a sample, in the stream's pixels, and the number of frames for which it holds. */
export interface HeldPose {
  nodes: Coordinates;
  frames: number;
}

/** The way back: a layer's mesh and node keys. */
export function decodeTrack(
  { origin, scale, motionScale }: TrackCoding,
  { boundary, grid, frames: [start] }: MeshSequence,
  poses: readonly HeldPose[],
  firstFrame: number,
): { mesh: Mesh; keys: Key<Point[]>[] } {
  const keys: Key<Point[]>[] = [];
  let frame = firstFrame;
  for (const { nodes, frames } of poses) {
    const offsets = nodes.map((coordinate, at) => (coordinate - start[at]) / motionScale);
    checkReach(`frame ${frame}`, offsets);
    const value = toPoints(offsets);
    keys.push({ frame, value, easing: 'linear' });
    if (frames > 1) keys.push({ frame: frame + frames - 1, value, easing: 'linear' });
    frame += frames;
  }
  const moves = poses.some(({ nodes }) => largestStep(start, nodes) > 0);
  const rest = shifted(
    start.map((value) => value / scale),
    origin,
  );
  checkReach('a mesh', rest);
  return { mesh: { nodes: toPoints(rest), boundary, grid }, keys: moves ? keys : [] };
}
