import type { Actor, Place, Scene } from '../../shared/document/document.ts';
import { rotate } from '../../shared/runtime/projection.ts';
import { placeAt } from '../../shared/runtime/tween.ts';
import type { FrameRequest } from '../protocol.ts';
import type { ActorMove } from '../types.ts';

const DEGREE = Math.PI / 180;

function moved(actor: Actor, frame: number, move: ActorMove): Actor {
  const { x = 0, y = 0, z = 0, rotateX = 0, rotateY = 0, rotate: rotateZ = 0, scale = 1, flip = false } = move;
  const { width, height, worldUnit, flags, tracks } = actor;
  const { position, rotation, offset } = placeAt(tracks.place, frame);
  // An actor turns about where its centre would be without its offset, and grows from its top-left corner.
  const shift = rotate({ ...offset, z: 0 }, rotation);
  const shownHeight = flags.scaledHeight ?? height;
  const growth = ((scale - 1) * shownHeight) / 2;
  const value: Place = {
    position: {
      x: position.x + (x + shift.x - (growth * width) / height) / worldUnit,
      y: position.y + (y + shift.y - growth) / worldUnit,
      z: position.z + (z + shift.z) / worldUnit,
    },
    rotation: { x: rotation.x + rotateX * DEGREE, y: rotation.y + rotateY * DEGREE, z: rotation.z + rotateZ * DEGREE },
    offset: { x: 0, y: 0 },
  };
  return {
    ...actor,
    flags: { ...flags, flipped: flags.flipped !== flip, scaledHeight: shownHeight * scale },
    tracks: { ...tracks, place: [{ frame: 0, value, easing: 'hold' }] },
  };
}

/** The scene as a script has arranged it, for this frame only: the control points of the standard's texture node. */
export function withMoves(scene: Scene, frame: number, moves: FrameRequest['moves']): Scene {
  const actors = scene.actors.flatMap((actor, index) => {
    const move = moves.findLast(([which]) => which === index || which === actor.name)?.[1];
    if (!move) return actor;
    return move.scale === 0 ? [] : moved(actor, frame, move);
  });
  return { ...scene, actors };
}
