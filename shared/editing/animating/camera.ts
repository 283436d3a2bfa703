import type { Pose3d } from '../../document/document.ts';
import type { Point, Vector3 } from '../../geometry/vector.ts';
import { rotate } from '../../runtime/projection.ts';

/* Moves of the camera. Lengths are world units; at rest the camera stands `focalLength` before the stage. */

/** A camera that has come closer than this share of that, or looks away, moves as if from there. */
const NEAREST = 0.1;

/** Along its own axes. */
function travel(from: Vector3, rotation: Vector3, by: Vector3): Vector3 {
  const { x, y, z } = rotate(by, rotation);
  return { x: from.x + x, y: from.y + y, z: from.z + z };
}

/** Along the line of sight. */
function distanceToStage({ position, rotation }: Pose3d, focalLength: number): number {
  const forward = rotate({ x: 0, y: 0, z: 1 }, rotation);
  return Math.max(NEAREST * focalLength, (focalLength - position.z) / Math.max(forward.z, NEAREST));
}

/** Sideways, so that the stage passes through the frame by `by`, however near it is. */
export function pan(camera: Pose3d, focalLength: number, by: Point): Pose3d {
  const scale = distanceToStage(camera, focalLength) / focalLength;
  return { ...camera, position: travel(camera.position, camera.rotation, { x: by.x * scale, y: by.y * scale, z: 0 }) };
}

/** Forwards, so that the stage looks `magnification` times as large. */
export function dolly(camera: Pose3d, focalLength: number, magnification: number): Pose3d {
  const z = distanceToStage(camera, focalLength) * (1 - 1 / magnification);
  return { ...camera, position: travel(camera.position, camera.rotation, { x: 0, y: 0, z }) };
}

/** Round the point of the stage in the middle of the frame, by radians about x and y. */
export function orbit(camera: Pose3d, focalLength: number, tilt: number, turn: number): Pose3d {
  const z = distanceToStage(camera, focalLength);
  const target = travel(camera.position, camera.rotation, { x: 0, y: 0, z });
  const rotation = { ...camera.rotation, x: camera.rotation.x + tilt, y: camera.rotation.y + turn };
  return { position: travel(target, rotation, { x: 0, y: 0, z: -z }), rotation };
}
