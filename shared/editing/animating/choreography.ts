import type { Actor, BonePose, Key, Place, Polybone, Scene } from '../../document/document.ts';
import { clamp } from '../../geometry/vector.ts';
import { sizeOf } from '../../runtime/pose.ts';
import { focalLengthOf } from '../../runtime/projection.ts';
import { restBonePose, sampleTrack } from '../../runtime/tracks.ts';
import { byId } from '../change.ts';
import { chainOf } from '../rigging/joints.ts';
import { lifting, paintedBounds } from './anatomy.ts';
import { lineageOf } from './chain.ts';
import { cycle, type Halt } from './cycle.ts';
import { bakeDynamics } from './dynamics.ts';
import { createPin } from './pins.ts';

/** The share of a beat by which each bone follows the one before it. */
const LAG = 0.09;
const DEGREE = Math.PI / 180;
/** For each beat, on a leg that keeps its foot in place. */
const PLANTING_KEYS = 12;
/**
 * In degrees, for the upper arm and the forearm of a waving arm: the height above level at which it is held, the most
 * that it is turned to get there, which a flat drawing's armpit has to bear, and how far it swings.
 */
const GREETING = [
  { height: -5, most: 35, swing: 5 },
  { height: 55, most: 55, swing: 20 },
];

/** To and fro about the pose: `rotation` in degrees for the whole polybone, and `stretch` as a share of its length. */
export interface Swing {
  rotation?: number;
  stretch?: number;
  /** The share of a beat at which it first peaks. */
  phase: number;
}

/** Builds the keys of one preset on one actor. */
export class Choreography {
  actor: Actor;
  readonly #scene: Scene;
  readonly #frameCount: number;
  readonly #beats: number;
  readonly #amount: number;

  constructor(scene: Scene, actor: Actor, beats: number, amount: number) {
    const { frameCount } = scene;
    this.actor = actor;
    this.#scene = scene;
    this.#frameCount = frameCount;
    // A beat needs a frame for each of its halves.
    this.#beats = clamp(Math.round(beats), 1, Math.max(1, frameCount >> 1));
    this.#amount = amount;
  }

  /** Replaces a polybone's motion. A pose that it held throughout stays, as the middle of the swing. */
  swing(polybone: Polybone, { rotation = 0, stretch = 0, phase }: Swing): void {
    const bones = { ...this.actor.tracks.bones };
    polybone.bones.forEach(({ id }, at) => {
      const base = bones[id]?.length === 1 ? bones[id][0].value : restBonePose;
      const turn = (rotation * DEGREE) / polybone.bones.length ** 0.7;
      bones[id] = this.#wave(
        phase + LAG * at,
        (level): BonePose => ({
          ...base,
          rotation: base.rotation + turn * level,
          stretch: base.stretch * Math.max(0.1, 1 + stretch * level),
        }),
      );
    });
    this.actor = { ...this.actor, tracks: { ...this.actor.tracks, bones } };
  }

  /** Raises an arm and waves it from the elbow. One without an elbow, or posed already, just swings. */
  greet(arm: Polybone, swing: Swing): void {
    const bones = { ...this.actor.tracks.bones };
    if (arm.bones.length < 2 || arm.bones.some(({ id }) => bones[id]?.length === 1)) {
      this.swing(arm, swing);
      return;
    }
    const joints = chainOf(this.actor.skeleton, arm);
    const up = lifting(this.actor, arm);
    let raised = 0;
    arm.bones.forEach(({ id }, at) => {
      const [from, to] = [joints[at], joints[at + 1]];
      const { height, most, swing: reach } = GREETING[at] ?? { ...GREETING[1], most: 0, swing: 10 };
      const drawn = Math.atan2(from.y - to.y, up * (from.x - to.x)) / DEGREE;
      const lift = clamp(height - drawn - raised, 0, most);
      raised += lift;
      bones[id] = this.#wave(swing.phase + LAG * at, (level) => ({
        ...restBonePose,
        rotation: up * (lift + reach * level) * DEGREE,
      }));
    });
    this.actor = { ...this.actor, tracks: { ...this.actor.tracks, bones } };
  }

  /** Swings the limbs that have no motion of their own, the farther from the trunk the later. */
  follow(limbs: Polybone[], swingOf: (limb: Polybone) => Swing): void {
    const { skeleton } = this.actor;
    for (const limb of limbs.filter((each) => this.#isIdle(each))) {
      const swing = swingOf(limb);
      this.swing(limb, { ...swing, phase: swing.phase + LAG * (lineageOf(skeleton, limb).length - 1) });
    }
  }

  /** Keys the legs that have no motion of their own so that their feet stay on the ground, as pins would hold them. */
  plant(legs: Polybone[]): void {
    const { actor } = this;
    const free = legs.filter(
      (leg) => this.#isIdle(leg) && !actor.dynamics.pins.some(({ bone }) => byId(leg.bones, bone)),
    );
    const standing = {
      ...actor,
      tracks: { ...actor.tracks, place: [], bones: {} },
      dynamics: { springs: {}, pins: [], turns: {} },
    };
    // The last of three bones or more is a foot, which a pin at the ankle keeps flat.
    const ankles = free.map(({ bones }) => bones[bones.length - (bones.length > 2 ? 2 : 1)].id);
    const pins = ankles.map((ankle) => createPin(this.#scene, standing, ankle, 0, { first: 0, last: null }));
    const pinned = { ...standing, tracks: { ...actor.tracks, place: [] }, dynamics: { ...standing.dynamics, pins } };
    const [{ dynamics }] = bakeDynamics({ ...this.#scene, actors: [pinned] }).actors;

    const stride = Math.ceil(this.#frameCount / this.#beats / PLANTING_KEYS);
    const frames = [...Array(this.#frameCount).keys()].filter((at) => at % stride === 0 || at === this.#frameCount - 1);
    const bones = { ...actor.tracks.bones };
    for (const [id, turns] of Object.entries(dynamics.turns)) {
      const base = sampleTrack('bones', bones[id], 0);
      bones[id] = frames.map((frame) => ({
        frame,
        value: { ...base, rotation: base.rotation + turns[frame] },
        easing: 'linear',
      }));
    }
    this.actor = { ...actor, tracks: { ...actor.tracks, bones } };
  }

  /** Rocks the whole actor about the middle of its base. */
  rock(degrees: number): void {
    const base = sampleTrack('place', this.actor.tracks.place, 0);
    const { y, height } = paintedBounds(this.actor);
    const reach = (y + height - this.actor.height / 2) * sizeOf(this.actor);
    // It turns about its centre, so the centre is carried sideways by as much as that would move the base.
    this.#place(
      this.#wave(0.25, (level) => ({
        ...base,
        position: { ...base.position, x: base.position.x + (reach * degrees * DEGREE * level) / this.actor.worldUnit },
        rotation: { ...base.rotation, z: base.rotation.z + degrees * DEGREE * level },
      })),
    );
  }

  /** Swells the whole actor by a share of its size, by bringing it nearer. */
  swell(share: number): void {
    const base = sampleTrack('place', this.actor.tracks.place, 0);
    const away = base.position.z + focalLengthOf(this.#scene) / this.actor.worldUnit;
    const nearer = (level: number): number => (away * share * (level + this.#amount)) / 2;
    this.#place(
      this.#wave(0.5, (level) => ({ ...base, position: { ...base.position, z: base.position.z - nearer(level) } })),
    );
  }

  /** Throws the whole actor up by a share of its height, on the parabola of a fall. */
  hop(share: number): void {
    const base = sampleTrack('place', this.actor.tracks.place, 0);
    const lift = (share * this.#amount * paintedBounds(this.actor).height * sizeOf(this.actor)) / this.actor.worldUnit;
    const top = { ...base, position: { ...base.position, y: base.position.y - lift } };
    // The last landing is the next frame 0, one past the end; the key before it lies on the way there.
    const keys = this.#halfBeats(0).map((frame, at): Key<Place> => {
      const rising = at % 2 === 0;
      return {
        frame,
        value: rising ? base : top,
        easing: rising ? [1 / 3, 2 / 3, 2 / 3, 1] : [1 / 3, 0, 2 / 3, 1 / 3],
      };
    });
    const apex = keys[keys.length - 1].frame;
    const last = this.#frameCount - 1;
    const fallen = ((last - apex) / (this.#frameCount - apex)) ** 2;
    const value = { ...base, position: { ...base.position, y: top.position.y + lift * fallen } };
    this.#place(last > apex ? [...keys, { frame: last, value, easing: 'linear' }] : keys);
  }

  #isIdle({ bones }: Polybone): boolean {
    return bones.every(({ id }) => (this.actor.tracks.bones[id]?.length ?? 0) < 2);
  }

  #place(place: Key<Place>[]): void {
    this.actor = { ...this.actor, tracks: { ...this.actor.tracks, place } };
  }

  #halfBeats(phase: number): number[] {
    const halves = 2 * this.#beats;
    return Array.from({ length: halves }, (_, half) =>
      Math.floor(((half + 2 * phase) * this.#frameCount) / halves + 0.5),
    );
  }

  /** `level` swings between plus and minus the amount, with its first peak at `phase`. */
  #wave<Value>(phase: number, valueAt: (level: number) => Value): Key<Value>[] {
    const halts = this.#halfBeats(phase).map((frame, half): Halt => [frame, half % 2 ? -this.#amount : this.#amount]);
    return cycle(this.#frameCount, halts).map((key) => ({ ...key, value: valueAt(key.value[0]) }));
  }
}
