import type { Actor, Id, Polybone, Scene, Spring } from '../../document/document.ts';
import { distance, lerpPoint, type Point } from '../../geometry/vector.ts';
import { actorPlane } from '../../runtime/projection.ts';
import { skeletonAt } from '../../runtime/skeleton.ts';
import { restCamera } from '../../runtime/tracks.ts';
import { bearing, wrapAngle } from './ik.ts';

export const defaultSpring: Spring = { frequency: 3, damping: 0.45, amount: 1 };

const STEPS_PER_SECOND = 150;
/** No bone strays farther from its keys, in radians. The limit is soft. */
const WIDEST_SWING = 1.1;
/** The share of its swing that a bone hands on. All of it would build up along a chain like the crack of a whip. */
const HANDED_ON = 0.5;
/** A loop is run until a swing has died down to e to the minus this. */
const SETTLED = 8;

/** The tip of a bone as a weight that a spring pulls to where its keys want it. */
interface Weight extends Point {
  speedX: number;
  speedY: number;
  /** From the keyed direction, in radians. */
  swing: number;
}

/** A motion loops if the step from its last frame to its first is like the steps beside that. */
function loops(poses: readonly Point[][]): boolean {
  const step = (from: number, to: number): number =>
    Math.max(...(poses.at(from) ?? []).map((joint, at) => distance(joint, poses.at(to)?.[at] ?? joint)));
  return poses.length > 2 && step(-1, 0) <= 1 + 2 * Math.max(step(-2, -1), step(0, 1));
}

function advance(weights: Weight[], joints: readonly Point[], { frequency, damping }: Spring, seconds: number): void {
  const pulse = 2 * Math.PI * frequency;
  let [from, inherited] = [joints[0], 0];
  weights.forEach((weight, at) => {
    const length = distance(joints[at], joints[at + 1]);
    const keyed = bearing(joints[at], joints[at + 1]);
    const pullX = from.x + length * Math.cos(keyed + inherited) - weight.x;
    const pullY = from.y + length * Math.sin(keyed + inherited) - weight.y;
    // The drag is taken implicitly, which keeps a stiff, damped spring stable.
    const drag = 1 + 2 * damping * pulse * seconds;
    weight.speedX = (weight.speedX + pulse * pulse * pullX * seconds) / drag;
    weight.speedY = (weight.speedY + pulse * pulse * pullY * seconds) / drag;
    weight.x += weight.speedX * seconds;
    weight.y += weight.speedY * seconds;
    // Only the lag across the bone turns it, so a weight that passes the joint does not flip it over.
    const across = (weight.y - from.y) * Math.cos(keyed) - (weight.x - from.x) * Math.sin(keyed);
    weight.swing = length > 0 ? WIDEST_SWING * Math.tanh(across / length / WIDEST_SWING) : 0;
    from = { x: from.x + length * Math.cos(keyed + weight.swing), y: from.y + length * Math.sin(keyed + weight.swing) };
    inherited = HANDED_ON * weight.swing;
  });
}

/** For each frame, each bone's swing. A loop is run in until it repeats; any other motion starts from rest. */
function simulate(poses: readonly Point[][], spring: Spring, frameRate: number): number[][] {
  const weights = poses[0].slice(1).map(({ x, y }): Weight => ({ x, y, speedX: 0, speedY: 0, swing: 0 }));
  const steps = Math.ceil(STEPS_PER_SECOND / frameRate);
  const dyingSeconds = (SETTLED + weights.length) / (2 * Math.PI * spring.frequency * spring.damping);
  const runIn = loops(poses) ? Math.ceil((dyingSeconds * frameRate) / poses.length) * poses.length : 0;
  const swings: number[][] = [];
  for (let frame = 0; frame < runIn + poses.length; frame++) {
    if (frame >= runIn) swings.push(weights.map(({ swing }) => swing));
    const [now, next] = [poses[frame % poses.length], poses[(frame + 1) % poses.length]];
    for (let step = 1; step <= steps; step++) {
      const joints = now.map((joint, at) => lerpPoint(joint, next[at], step / steps));
      advance(weights, joints, spring, 1 / (frameRate * steps));
    }
  }
  return swings;
}

/** By bone, the radians that a spring adds in each frame. It feels the actor's moves, but not the camera's. */
export function springTurns(scene: Scene, actor: Actor, polybone: Polybone, spring: Spring): Map<Id, number[]> {
  const handedness: number[] = [];
  const poses = Array.from({ length: scene.frameCount }, (_, frame) => {
    const { toFrame } = actorPlane(scene, actor, frame, restCamera);
    const { bones } = skeletonAt(actor, frame);
    const posed = polybone.bones.flatMap(({ id }) => bones.get(id) ?? []);
    const [origin, right, down] = [0, 1, 2].map((corner) => toFrame({ x: corner & 1, y: corner >> 1 }));
    handedness.push(Math.sign(wrapAngle(bearing(origin, down) - bearing(origin, right))));
    return [posed[0].from, ...posed.map(({ to }) => to)].map(toFrame);
  });
  const swings = simulate(poses, spring, scene.frameRate);
  const turnsOf = (bone: number): number[] =>
    swings.map((swing, frame) => (swing[bone] - (swing[bone - 1] ?? 0)) * spring.amount * handedness[frame]);
  return new Map(polybone.bones.map(({ id }, bone) => [id, turnsOf(bone)]));
}
