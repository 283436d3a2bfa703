import type { Actor, DepthPlane, Pose3d, Scene } from '../document/document.ts';
import { clamp, type Point, type Size, type Vector3 } from '../geometry/vector.ts';
import type { ActorRig, Placing } from './pose.ts';
import { restPose, unkeyedPose } from './pose.ts';
import { restCamera, restOffset, sampleTrack } from './tracks.ts';

/** How the frame is looked at. */
export interface View {
  /** Surface pixels for one pixel of the frame. */
  scale?: number;
  /** The point of the scaled frame that lies at the surface's top-left corner. */
  window?: Point;
}

/** The distance from the eye to the stage, in longer sides of the frame: a view of 28°. */
const FOCAL_LENGTH = 2;
/** Nothing comes nearer to the eye, or goes farther from it, than these multiples of that distance. */
const NEAREST = 1 / 16;
const FARTHEST = 4096;

/** The distance from the camera at rest to the stage, in pixels. */
export function focalLengthOf({ width, height }: Size): number {
  return FOCAL_LENGTH * Math.max(width, height);
}

/** Turns about x, then y, then z. */
export function rotate({ x, y, z }: Vector3, angles: Vector3): Vector3 {
  [y, z] = turn(y, z, angles.x);
  [z, x] = turn(z, x, angles.y);
  [x, y] = turn(x, y, angles.z);
  return { x, y, z };
}

function rotateBack({ x, y, z }: Vector3, angles: Vector3): Vector3 {
  [x, y] = turn(x, y, -angles.z);
  [z, x] = turn(z, x, -angles.y);
  [y, z] = turn(y, z, -angles.x);
  return { x, y, z };
}

function turn(a: number, b: number, angle: number): [number, number] {
  return [a * Math.cos(angle) - b * Math.sin(angle), a * Math.sin(angle) + b * Math.cos(angle)];
}

function isZero(...vectors: (Point | Vector3)[]): boolean {
  return vectors.every((vector) => vector.x === 0 && vector.y === 0 && !('z' in vector && vector.z !== 0));
}

/**
 * Takes one actor's points to the surface. A point at a depth lies on the ray from the eye that saw the picture
 * through its place in the picture, so depth shows only once the actor or the camera has moved.
 */
export class Projection {
  readonly #focalLength: number;
  readonly #worldUnit: number;
  readonly #center: Point;
  /** Where the eye that saw the picture stood, in front of the actor's plane. */
  readonly #eye: Point;
  /** That eye and the actor's axes as the camera sees them, in pixels. */
  readonly #origin: Vector3;
  readonly #axisX: Vector3;
  readonly #axisY: Vector3;
  readonly #axisZ: Vector3;
  readonly #scale: number;
  readonly #shift: Point;
  /** Where the camera's line of sight meets the surface. */
  readonly #vanishingPoint: Point;
  /** The camera stands where that eye stood, so the picture comes out as it is, without rounding. */
  readonly isHeadOn: boolean;

  /** Without a camera, the actor lies on the frame as on its own plane. */
  constructor(scene: Size, actor: ActorRig, placing: Placing, seenBy: Pose3d | null, { scale = 1, window }: View = {}) {
    const camera = seenBy ?? restCamera;
    const { place, scale: size, flipped } = seenBy ? placing : restPose;
    const { position, rotation, offset } = place;
    const { worldUnit } = actor;
    const lineOfSight = seenBy ? actor.lineOfSight : restOffset;
    const focalLength = focalLengthOf(scene);
    const sizeX = flipped ? -size : size;
    const center = { x: actor.width / 2, y: actor.height / 2 };
    const eye = { x: scene.width / 2 - lineOfSight.x, y: scene.height / 2 - lineOfSight.y };
    const fromPivot = rotate(
      { x: (eye.x - center.x) * sizeX + offset.x, y: (eye.y - center.y) * size + offset.y, z: -focalLength * size },
      rotation,
    );
    const toCamera = (axis: Vector3): Vector3 => rotateBack(rotate(axis, rotation), camera.rotation);

    this.#focalLength = focalLength;
    this.#worldUnit = worldUnit;
    this.#center = center;
    this.#eye = eye;
    this.#origin = rotateBack(
      {
        x: fromPivot.x + center.x * size - scene.width / 2 + (position.x - camera.position.x) * worldUnit,
        y: fromPivot.y + center.y * size - scene.height / 2 + (position.y - camera.position.y) * worldUnit,
        z: fromPivot.z + focalLength + (position.z - camera.position.z) * worldUnit,
      },
      camera.rotation,
    );
    this.#axisX = toCamera({ x: sizeX, y: 0, z: 0 });
    this.#axisY = toCamera({ x: 0, y: size, z: 0 });
    this.#axisZ = toCamera({ x: 0, y: 0, z: size });
    this.#scale = scale;
    this.#shift = { x: 0 - (window?.x ?? 0), y: 0 - (window?.y ?? 0) };
    this.#vanishingPoint = {
      x: (scene.width / 2) * scale + this.#shift.x,
      y: (scene.height / 2) * scale + this.#shift.y,
    };
    this.isHeadOn = sizeX === 1 && isZero(position, rotation, offset, lineOfSight, camera.position, camera.rotation);
  }

  /**
   * Writes into `out` where a point of a plane is seen; `delta` is its depth behind that plane in world units.
   * Returns whether it is in front of the camera. One that is not is held just in front, far out to its side.
   */
  project(x: number, y: number, { normal, depth }: DepthPlane, delta: number, out: Point): boolean {
    if (this.isHeadOn) {
      out.x = x * this.#scale + this.#shift.x;
      out.y = y * this.#scale + this.#shift.y;
      return true;
    }
    const focalLength = this.#focalLength;
    const eye = this.#eye;
    const rayX = x - eye.x;
    const rayY = y - eye.y;
    const toPlane =
      normal.x * (this.#center.x - eye.x) +
      normal.y * (this.#center.y - eye.y) +
      normal.z * (focalLength + depth * this.#worldUnit);
    const hit = toPlane / (normal.x * rayX + normal.y * rayY + normal.z * focalLength);
    // A ray that misses a tilted plane has passed over its horizon.
    const onPlane = hit > 0 ? hit : focalLength + depth * this.#worldUnit > 0 ? FARTHEST : NEAREST;
    const reach = clamp(onPlane + (delta * this.#worldUnit) / focalLength, NEAREST, FARTHEST);

    const axisX = this.#axisX;
    const axisY = this.#axisY;
    const axisZ = this.#axisZ;
    const seenX = this.#origin.x + reach * (rayX * axisX.x + rayY * axisY.x + focalLength * axisZ.x);
    const seenY = this.#origin.y + reach * (rayX * axisX.y + rayY * axisY.y + focalLength * axisZ.y);
    const seenZ = this.#origin.z + reach * (rayX * axisX.z + rayY * axisY.z + focalLength * axisZ.z);
    const magnification = (focalLength * this.#scale) / Math.max(seenZ, NEAREST * focalLength);
    out.x = this.#vanishingPoint.x + seenX * magnification;
    out.y = this.#vanishingPoint.y + seenY * magnification;
    return seenZ >= NEAREST * focalLength;
  }

  /** The point of the actor's own plane that is seen at `point`, or null where that plane is not seen. */
  unproject(point: Point): Point | null {
    if (this.isHeadOn)
      return { x: (point.x - this.#shift.x) / this.#scale, y: (point.y - this.#shift.y) / this.#scale };
    const focalLength = this.#focalLength;
    const sight = {
      x: (point.x - this.#vanishingPoint.x) / this.#scale,
      y: (point.y - this.#vanishingPoint.y) / this.#scale,
      z: focalLength,
    };
    const along = (vector: Vector3, { x, y, z }: Vector3): number =>
      (vector.x * x + vector.y * y + vector.z * z) / (x * x + y * y + z * z);
    const reach = (focalLength + along(this.#origin, this.#axisZ)) / along(sight, this.#axisZ);
    if (!(reach >= NEAREST && reach <= FARTHEST)) return null;
    return {
      x: this.#eye.x + reach * along(sight, this.#axisX) - along(this.#origin, this.#axisX),
      y: this.#eye.y + reach * along(sight, this.#axisY) - along(this.#origin, this.#axisY),
    };
  }

  /**
   * How far behind the stage the camera sees a plane, in world units. It is taken behind the actor's centre, so
   * that layers on one plane keep their order however the actor turns.
   */
  depthOf(plane: DepthPlane): number {
    const seen =
      this.#origin.z +
      (this.#center.x - this.#eye.x) * this.#axisX.z +
      (this.#center.y - this.#eye.y) * this.#axisY.z +
      (this.#focalLength + plane.depth * this.#worldUnit) * this.#axisZ.z;
    // Rounded, or the noise of the rotations would decide between actors at one depth.
    return Math.round(((seen - this.#focalLength) / this.#worldUnit) * 1e9) / 1e9;
  }
}

/** Between the frame and the plane on which an actor's posed skeleton and nodes lie. */
interface ActorPlane {
  toFrame(point: Point): Point;
  /** Null where the plane is not seen: edge on, or behind the camera. */
  fromFrame(point: Point): Point | null;
}

const ownPlane: DepthPlane = { normal: { x: 0, y: 0, z: 1 }, depth: 0 };

export function planeOf(projection: Projection): ActorPlane {
  return {
    toFrame({ x, y }: Point): Point {
      const point = { x, y };
      projection.project(x, y, ownPlane, 0, point);
      return point;
    },
    fromFrame: (point: Point): Point | null => projection.unproject(point),
  };
}

/** Where the keys place it, as the scene's camera sees it in that frame unless another is given. */
export function actorPlane(
  scene: Scene,
  actor: Actor,
  frame: number,
  camera: Pose3d = sampleTrack('camera', scene.camera, frame),
): ActorPlane {
  const placing = { ...unkeyedPose(actor), place: sampleTrack('place', actor.tracks.place, frame) };
  return planeOf(new Projection(scene, actor, placing, camera));
}
