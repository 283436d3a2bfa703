import type { Actor, Key, Pictures, Pose3d, Scene } from '../../document/document.ts';
import { clamp, distance, type Point, type Rect, type Size } from '../../geometry/vector.ts';
import { boundsAround } from '../../runtime/layerBounds.ts';
import { sampleScene, sizeOf } from '../../runtime/pose.ts';
import { focalLengthOf } from '../../runtime/projection.ts';
import { restPlace } from '../../runtime/tracks.ts';
import { silhouettes } from './silhouette.ts';

export const LONGEST_SIDE = 8192;
/** A long scene is looked at in about this many frames, evenly spread. */
const MOST_FRAMES = 150;
/** Round a fitted motion: a share of its longer side, and pixels for what the silhouettes miss. */
const MARGIN_SHARE = 0.02;
const LEAST_MARGIN = 3;
/** Art that runs along more than this share of an edge was cropped there. */
const CROPPED_SHARE = 0.25;

/** What the actors cover in the course of the scene. Null if nothing is ever shown. */
function motionBounds(scene: Scene, pictures: Pictures, mostFrames = MOST_FRAMES): Rect | null {
  const corners: Point[] = [];
  for (let frame = 0; frame < scene.frameCount; frame += Math.ceil(scene.frameCount / mostFrames)) {
    const points = silhouettes(scene, sampleScene(scene, frame), pictures).flatMap(({ loops }) => loops.flat());
    if (points.length === 0) continue;
    const { x, y, width, height } = boundsAround(points);
    corners.push({ x, y }, { x: x + width, y: y + height });
  }
  return corners.length > 0 ? boundsAround(corners) : null;
}

/** The scene with a rectangle of its present frame as the new one. What it shows stays where it is. */
function reframe(scene: Scene, frame: Rect): Scene {
  const { width, height } = frame;
  if (frame.x === 0 && frame.y === 0 && width === scene.width && height === scene.height) return scene;
  const focalLength = focalLengthOf(scene);
  const zoom = focalLengthOf(frame) / focalLength;
  const growth = { x: (width - scene.width) / 2, y: (height - scene.height) / 2 };
  // From the new centre to the old. What lies deeper has to move farther to be seen to move as far.
  const shift = { x: -frame.x - growth.x, y: -frame.y - growth.y };
  const deepen = <Value extends Pose3d>(key: Key<Value>, by: Point = { x: 0, y: 0 }): Key<Value> => {
    const { x, y, z } = key.value.position;
    return { ...key, value: { ...key.value, position: { x: x + by.x, y: y + by.y, z: z * zoom } } };
  };

  function move(actor: Actor): Actor {
    const { worldUnit, lineOfSight, flags, tracks } = actor;
    const size = sizeOf(actor);
    const keys = tracks.place.length > 0 ? tracks.place : [{ frame: 0, value: restPlace, easing: 'linear' as const }];
    const place = keys.map((key) => {
      const depth = 1 + (key.value.position.z * worldUnit) / focalLength;
      return deepen(key, { x: (growth.x + shift.x * depth) / worldUnit, y: (growth.y + shift.y * depth) / worldUnit });
    });
    // The eye that saw the picture goes along with the camera, so that layers at a depth stay in line.
    const sight = {
      x: Math.round(lineOfSight.x + growth.x + shift.x / (flags.flipped ? -size : size)),
      y: Math.round(lineOfSight.y + growth.y + shift.y / size),
    };
    return { ...actor, lineOfSight: sight, tracks: { ...tracks, place } };
  }

  return { ...scene, width, height, camera: scene.camera.map((key) => deepen(key)), actors: scene.actors.map(move) };
}

/** About the centre, to a whole pixel so that the picture stays sharp. Footage keeps to the top left, and so then do all. */
export function resizeScene(scene: Scene, { width, height }: Size): Scene {
  if (scene.footage) return { ...scene, width, height };
  const corner = (before: number, after: number): number => Math.floor(before / 2) - Math.floor(after / 2);
  return reframe(scene, { x: corner(scene.width, width), y: corner(scene.height, height), width, height });
}

function marginOf({ width, height }: Size): number {
  return LEAST_MARGIN + MARGIN_SHARE * Math.max(width, height);
}

/** The smallest frame that cuts nothing off, with a margin, and with the even sides that video likes. */
export function fitToMotion(scene: Scene, pictures: Pictures): Scene {
  const bounds = motionBounds(scene, pictures);
  if (!bounds) return scene;
  const side = (length: number): number => Math.min(LONGEST_SIDE, 2 * Math.ceil(length / 2 + marginOf(bounds)));
  const [width, height] = [side(bounds.width), side(bounds.height)];
  const [x, y] = [bounds.x + (bounds.width - width) / 2, bounds.y + (bounds.height - height) / 2].map(Math.round);
  return reframe(scene, { x, y, width, height });
}

/** How far a point lies beyond the left, top, right and bottom edge. */
function beyond({ width, height }: Size, { x, y }: Point): number[] {
  return [-x, -y, x - width, y - height];
}

/** For each edge, whether the art is meant to end there, as a backdrop or a bust does: at rest, it runs along it. */
function cropsAtRest(scene: Scene, pictures: Pictures): boolean[] {
  const { camera, actors } = sampleScene(scene, 0);
  const unbent = actors.map((pose) => pose && { ...pose, bones: {}, joiningPoints: {}, nodes: {} });
  const lengths = [0, 0, 0, 0];
  for (const loop of silhouettes(scene, { camera, actors: unbent }, pictures).flatMap(({ loops }) => loops)) {
    loop.forEach((to, at) => {
      const from = loop[(at || loop.length) - 1];
      const ends = [beyond(scene, from), beyond(scene, to)];
      for (const edge of lengths.keys()) if (ends.every((end) => end[edge] > -1)) lengths[edge] += distance(from, to);
    });
  }
  return lengths.map((length, edge) => length > CROPPED_SHARE * (edge % 2 ? scene.width : scene.height));
}

/**
 * For each edge, the pixels by which a figure swings out over it. With a background, footage or a moving camera, the
 * frame is taken to be as the user wants it.
 */
function overhangs(scene: Scene, pictures: Pictures, mostFrames?: number): number[] {
  const isFigure = scene.frameCount > 1 && !scene.background && !scene.footage && scene.camera.length === 0;
  const bounds = isFigure ? motionBounds(scene, pictures, mostFrames) : null;
  if (!bounds) return [0, 0, 0, 0];
  const [near, far] = [bounds, { x: bounds.x + bounds.width, y: bounds.y + bounds.height }].map((corner) =>
    beyond(scene, corner),
  );
  return cropsAtRest(scene, pictures).map((crops, edge) => (crops ? 0 : Math.max(0, near[edge], far[edge])));
}

export function isCutOff(scene: Scene, pictures: Pictures, mostFrames?: number): boolean {
  return overhangs(scene, pictures, mostFrames).some((pixels) => pixels > 1);
}

/** Moves out the edges that cut a figure off, and leaves the others. */
export function widenToMotion(scene: Scene, pictures: Pictures, mostFrames?: number): Scene {
  const most = (LONGEST_SIDE - Math.max(scene.width, scene.height)) >> 1;
  const [left, top, right, bottom] = overhangs(scene, pictures, mostFrames).map((pixels) =>
    pixels > 1 ? clamp(2 * Math.ceil((pixels + marginOf(scene)) / 2), 0, Math.max(0, most)) : 0,
  );
  return reframe(scene, { x: -left, y: -top, width: scene.width + left + right, height: scene.height + top + bottom });
}
