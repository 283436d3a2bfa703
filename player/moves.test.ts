import { expect, test } from 'vitest';
import { createActor, createScene } from '../shared/document/create.ts';
import { samplePose } from '../shared/runtime/pose.ts';
import { Projection, planeOf } from '../shared/runtime/projection.ts';
import { poseWithMoves } from './moves.ts';
import type { ActorMove } from './types.ts';

/** At half its size and turned a quarter by its own key, which has put its centre at (20, 20). */
const actor = createActor('Fox', { width: 80, height: 40 }, 2);
actor.flags.scaledHeight = 20;
const pose = { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: Math.PI / 2 }, offset: { x: 10, y: 0 } };
actor.tracks.place = [{ frame: 0, value: pose, easing: 'linear' }];
const scene = createScene('Stage', { width: 200, height: 100 }, { actors: [actor] });

/** Where its centre and the middle of its right side are seen. */
function seen(move: ActorMove) {
  const { camera, actors } = poseWithMoves(scene, 0, new Map([['Fox', move]]));
  const { toFrame } = planeOf(new Projection(scene, actor, actors[0], camera));
  return [40, 80].map((x) => toFrame({ x, y: 20 })).flatMap(({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0]);
}

test.each([
  [{}, [20, 20, 20, 40]],
  [{ x: 30, y: -5 }, [50, 15, 50, 35]],
  [{ rotate: -90 }, [20, 20, 40, 20]],
  [{ scale: 3 }, [20, 20, 20, 80]],
  [{ flip: true }, [20, 20, 20, 0]],
  [{ rotateY: 180 }, [20, 20, 20, 0]],
  [{ z: 400 }, [60, 35, 60, 45]],
])('%o moves an actor on top of its keys, about its centre', (move, expected) => {
  expect(seen(move)).toEqual(expected);
});

test('an actor is named or numbered, the last move counts, and at no size it is gone', () => {
  const actorsAfter = (...moves: [string | number, ActorMove][]) => poseWithMoves(scene, 0, new Map(moves)).actors;
  expect(actorsAfter(['Hare', { scale: 0 }], [1, { scale: 0 }])).toEqual([samplePose(actor, 0)]);
  expect(actorsAfter(['Fox', { x: 1 }], [0, { scale: 0 }])).toEqual([null]);
});
