import type { Point, Rect, Size } from '../geometry/vector.ts';
import type { Actor, Key, Pictures, Pose3d, Scene } from '../project/document.ts';
import { boundsAround } from '../rig/layerBounds.ts';
import { focalLengthOf } from '../rig/projection.ts';
import { restPlace } from '../rig/tween.ts';
import { silhouettes } from './silhouette.ts';
import { sizeOf } from './staging.ts';

export const LONGEST_SIDE = 8192;
/** A long scene is looked at in about this many frames, evenly spread. */
const MOST_FRAMES = 150;
/** Round a fitted motion: a share of its longer side, and pixels for what the silhouettes miss. */
const MARGIN_SHARE = 0.02;
const LEAST_MARGIN = 3;

/** What the actors cover in the course of the scene. Null if nothing is ever shown. */
function motionBounds(scene: Scene, pictures: Pictures, mostFrames = MOST_FRAMES): Rect | null {
  const corners: Point[] = [];
  for (let frame = 0; frame < scene.frameCount; frame += Math.ceil(scene.frameCount / mostFrames)) {
    const points = silhouettes(scene, frame, pictures).flatMap(({ loops }) => loops.flat());
    if (points.length === 0) continue;
    const { x, y, width, height } = boundsAround(points);
    corners.push({ x, y }, { x: x + width, y: y + height });
  }
  return corners.length > 0 ? boundsAround(corners) : null;
}

/** The scene with a rectangle of its present frame as the new one. What it shows stays where it is. */
export function reframe(scene: Scene, frame: Rect): Scene {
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

/** With the even sides that video needs. */
function frameRound(bounds: Rect): Rect {
  const side = (length: number): number => Math.min(LONGEST_SIDE, 2 * Math.ceil(length / 2));
  const [width, height] = [side(bounds.width), side(bounds.height)];
  const [x, y] = [bounds.x + (bounds.width - width) / 2, bounds.y + (bounds.height - height) / 2].map(Math.round);
  return { x, y, width, height };
}

function cornersWithMargin({ x, y, width, height }: Rect): Point[] {
  const margin = LEAST_MARGIN + MARGIN_SHARE * Math.max(width, height);
  return [
    { x: x - margin, y: y - margin },
    { x: x + width + margin, y: y + height + margin },
  ];
}

/** The smallest frame that cuts nothing off, with a margin. */
export function fitToMotion(scene: Scene, pictures: Pictures): Scene {
  const bounds = motionBounds(scene, pictures);
  return bounds ? reframe(scene, frameRound(boundsAround(cornersWithMargin(bounds)))) : scene;
}

/** The same, but keeping all that the frame shows now. */
export function widenToMotion(scene: Scene, pictures: Pictures, mostFrames?: number): Scene {
  const bounds = motionBounds(scene, pictures, mostFrames);
  const corners = [{ x: 0, y: 0 }, { x: scene.width, y: scene.height }, ...(bounds ? cornersWithMargin(bounds) : [])];
  return reframe(scene, frameRound(boundsAround(corners)));
}

/** Whether a figure on a clear background, seen by a camera that stands still, swings out of the frame. */
export function isCutOff(scene: Scene, pictures: Pictures, mostFrames?: number): boolean {
  if (scene.background || scene.footage || scene.camera.length > 0) return false;
  const bounds = motionBounds(scene, pictures, mostFrames);
  if (!bounds) return false;
  const overhangs = [
    -bounds.x,
    -bounds.y,
    bounds.x + bounds.width - scene.width,
    bounds.y + bounds.height - scene.height,
  ];
  return Math.max(...overhangs) > 1;
}
