import type { Actor, Scene } from '../shared/document/document.ts';
import { type Pose, type ScenePose, sampleScene } from '../shared/runtime/pose.ts';
import { rotate } from '../shared/runtime/projection.ts';
import type { ActorMove } from './types.ts';

const DEGREE = Math.PI / 180;

/** By an actor's name or number. Of two that name one actor, the later holds. */
export type Moves = ReadonlyMap<string | number, ActorMove>;

function moved({ width, height, worldUnit }: Actor, pose: Pose, move: ActorMove): Pose | null {
  const { x = 0, y = 0, z = 0, rotateX = 0, rotateY = 0, rotate: rotateZ = 0, scale = 1, flip = false } = move;
  if (scale === 0) return null;
  const { position, rotation, offset } = pose.place;
  // An actor turns about where its centre would be without its offset, and grows from its top-left corner.
  const shift = rotate({ ...offset, z: 0 }, rotation);
  const growth = ((scale - 1) * pose.scale) / 2;
  const place = {
    position: {
      x: position.x + (x + shift.x - growth * width) / worldUnit,
      y: position.y + (y + shift.y - growth * height) / worldUnit,
      z: position.z + (z + shift.z) / worldUnit,
    },
    rotation: { x: rotation.x + rotateX * DEGREE, y: rotation.y + rotateY * DEGREE, z: rotation.z + rotateZ * DEGREE },
    offset: { x: 0, y: 0 },
  };
  return { ...pose, place, scale: pose.scale * scale, flipped: pose.flipped !== flip };
}

/** The keys' pose with what a script has done on top of it: the control points of the standard's texture node. */
export function poseWithMoves(scene: Scene, frame: number, moves: Moves): ScenePose {
  const { camera, actors } = sampleScene(scene, frame);
  const poses = scene.actors.map((actor, index) => {
    const pose = actors[index];
    const move = [...moves].findLast(([which]) => which === index || which === actor.name)?.[1];
    return pose && move ? moved(actor, pose, move) : pose;
  });
  return { camera, actors: poses };
}
