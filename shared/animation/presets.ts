import { clamp, distance, type Point, type Rect } from '../geometry/vector.ts';
import type { Actor, BonePose, Id, Key, Place, Polybone, Scene } from '../project/document.ts';
import { byId, changeActor } from '../project/edits/change.ts';
import { beginAnimating } from '../project/edits/keys.ts';
import { carrierOf } from '../project/edits/skeleton.ts';
import { boundsAround, layerBounds } from '../rig/layerBounds.ts';
import { focalLengthOf } from '../rig/projection.ts';
import { placeAt, restBonePose } from '../rig/tween.ts';
import { lineageOf } from './chain.ts';
import { cycle, type Halt } from './cycle.ts';
import { sizeOf } from './staging.ts';

/* Ready-made loops. They are ordinary keys, to be edited like any others. */

export const presets = ['wave', 'breathe', 'sway', 'bounce'] as const;
export type Preset = (typeof presets)[number];

export interface PresetOptions {
  /** The polybone to move alone. Without one, the preset finds what suits it. */
  polybone?: Id;
  /** A factor on the size of the motion. */
  amount?: number;
  /** How often it repeats in the scene. */
  beats?: number;
}

const SECONDS_PER_BEAT: Record<Preset, number> = { wave: 0.7, breathe: 2, sway: 2, bounce: 0.7 };
/** The share of a beat by which each bone follows the one before it. */
const LAG = 0.09;
const DEGREE = Math.PI / 180;

/** To and fro about the pose: `rotation` in degrees for the whole polybone, and `stretch` as a share of its length. */
interface Swing {
  rotation?: number;
  stretch?: number;
  /** The share of a beat at which it first peaks. */
  phase: number;
}

export function defaultBeats(scene: Scene, preset: Preset): number {
  const { frameCount, frameRate } = beginAnimating(scene);
  return Math.max(1, Math.round(frameCount / frameRate / SECONDS_PER_BEAT[preset]));
}

/** Builds the keys of one preset on one actor. */
class Choreography {
  actor: Actor;
  readonly #frameCount: number;
  readonly #beats: number;
  readonly #amount: number;

  constructor(actor: Actor, frameCount: number, beats: number, amount: number) {
    this.actor = actor;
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

  /** Swings the limbs that have no motion of their own, the farther from the trunk the later. */
  follow(limbs: Polybone[], swingOf: (limb: Polybone) => Swing): void {
    const { skeleton, tracks } = this.actor;
    for (const limb of limbs.filter(({ bones }) => bones.every(({ id }) => (tracks.bones[id]?.length ?? 0) < 2))) {
      const swing = swingOf(limb);
      this.swing(limb, { ...swing, phase: swing.phase + LAG * (lineageOf(skeleton, limb).length - 1) });
    }
  }

  /** Rocks the whole actor about the middle of its base. */
  rock(degrees: number): void {
    const base = placeAt(this.actor.tracks.place, 0);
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
  swell(share: number, focalLength: number): void {
    const base = placeAt(this.actor.tracks.place, 0);
    const away = base.position.z + focalLength / this.actor.worldUnit;
    const nearer = (level: number): number => (away * share * (level + this.#amount)) / 2;
    this.#place(
      this.#wave(0.5, (level) => ({ ...base, position: { ...base.position, z: base.position.z - nearer(level) } })),
    );
  }

  /** Throws the whole actor up by a share of its height, on the parabola of a fall. */
  hop(share: number): void {
    const base = placeAt(this.actor.tracks.place, 0);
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

function paintedBounds({ layers }: Actor): Rect {
  const corners = layers.map(layerBounds).flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height },
  ]);
  return boundsAround(corners);
}

/** What a skeleton's polybones are taken to be, from how they are joined and which way they point. */
function anatomyOf(actor: Actor): { trunk?: Polybone; legs: Polybone[]; limbs: Polybone[]; arm?: Polybone } {
  const { skeleton } = actor;
  const bounds = paintedBounds(actor);
  const all = skeleton.polybones.filter(({ bones }) => bones.length > 0);
  const rootOf = (polybone: Polybone): Point => byId(skeleton.joiningPoints, polybone.start) ?? polybone.bones[0];
  const tipOf = ({ bones }: Polybone): Point => bones[bones.length - 1];
  const lengthOf = (polybone: Polybone): number => distance(rootOf(polybone), tipOf(polybone));
  const fall = (polybone: Polybone): number => (tipOf(polybone).y - rootOf(polybone).y) / (lengthOf(polybone) || 1);
  const burden = (polybone: Polybone): number =>
    all.filter((other) => lineageOf(skeleton, other).includes(polybone)).length;
  const best = (from: Polybone[], score: (polybone: Polybone) => number): Polybone | undefined =>
    from.toSorted((a, b) => score(b) - score(a)).at(0);

  const legs = all.filter(
    (polybone) => burden(polybone) === 1 && fall(polybone) > 0.6 && tipOf(polybone).y > bounds.y + 0.8 * bounds.height,
  );
  const roots = all.filter((polybone) => !carrierOf(skeleton, polybone) && !legs.includes(polybone));
  const trunk = best(roots, (polybone) => burden(polybone) - fall(polybone) / 2);
  const others = all.filter((polybone) => polybone !== trunk && !legs.includes(polybone));
  // Very short ones are eyes and the like, which should not swing.
  const limbs = others.filter((polybone) => lengthOf(polybone) > 0.08 * Math.max(bounds.width, bounds.height));
  const armLikeness = (polybone: Polybone): number =>
    3 * Number(/arm|hand/i.test(polybone.name)) +
    Number(burden(polybone) === 1) +
    Number(fall(polybone) > -0.7) -
    rootOf(polybone).y / actor.height;
  return { trunk, legs, limbs, arm: best(limbs, armLikeness) };
}

/** 1 for a polybone that a clockwise turn lifts, and −1 for one that it lowers. */
function lifting({ skeleton }: Actor, { start, bones }: Polybone): number {
  return bones[bones.length - 1].x < (byId(skeleton.joiningPoints, start)?.x ?? 0) ? 1 : -1;
}

const SOLO: Record<Preset, Swing> = {
  wave: { rotation: 30, phase: 0.25 },
  breathe: { stretch: 0.04, phase: 0.5 },
  sway: { rotation: 12, phase: 0.25 },
  bounce: { stretch: 0.1, phase: 0.3 },
};

/** The scene with a loop on one actor. It replaces the motion that it is about, and adds to limbs that have none. */
export function applyPreset(still: Scene, actorId: Id, preset: Preset, options: PresetOptions = {}): Scene {
  const scene = beginAnimating(still);
  return changeActor(scene, actorId, (actor) => {
    const dance = new Choreography(
      actor,
      scene.frameCount,
      options.beats ?? defaultBeats(scene, preset),
      options.amount ?? 1,
    );
    const chosen = byId(actor.skeleton.polybones, options.polybone ?? null);
    const { trunk, limbs, arm } = anatomyOf(actor);
    const lift =
      (degrees: number, phase: number) =>
      (limb: Polybone): Swing => ({ rotation: degrees * lifting(actor, limb), phase });
    if (chosen) {
      dance.swing(chosen, SOLO[preset]);
    } else if (preset === 'wave') {
      const waving = arm ?? trunk;
      if (waving) dance.swing(waving, SOLO.wave);
      else dance.rock(9);
    } else if (preset === 'breathe') {
      if (trunk) dance.swing(trunk, { stretch: 0.03, phase: 0.5 });
      else dance.swell(0.04, focalLengthOf(scene));
      dance.follow(limbs, lift(3, 0.5));
    } else if (preset === 'sway') {
      if (trunk) dance.swing(trunk, { rotation: 5, phase: 0.25 });
      else dance.rock(4);
      dance.follow(limbs, () => ({ rotation: 8, phase: 0.25 }));
    } else {
      dance.hop(0.1);
      if (trunk) dance.follow([trunk], () => ({ stretch: 0.05, phase: 0.45 }));
      dance.follow(limbs, lift(9, 0.7));
    }
    return dance.actor;
  });
}
