import type { Actor, BonePose, Dynamics, Id, Key, Scene, Tracks } from '../../../document/document.ts';
import { bonePoseAt, sampleAt } from '../../../runtime/tween.ts';
import { exactExponent, MAX_STEPS, ontoGrid } from '../binaryGrid.ts';
import { limits, requireWithin } from '../limits.ts';
import type { Warn } from '../text.ts';
import { affectedBy } from './affected.ts';
import { boneChannels, type Channels, cameraChannels, joiningPointChannels, placeChannels } from './channels.ts';
import { drift } from './drift.ts';
import { linearize, thinOut } from './linearize.ts';

/** In pixels: a quarter, less a margin for the points between the probes and for the skeleton's own rounding. */
const MOST_DRIFT = 0.22;
/** What one channel may err by is lowered by this factor until all of them together keep within that. */
const TIGHTENING = 0.75;
const LEAST_TOLERANCE = 0.001;
const NUDGE = 1e-4;

const noTracks: Tracks = { place: [], bones: {}, joiningPoints: {}, nodes: {} };
const noDynamics: Dynamics = { springs: {}, pins: [], turns: {} };

/** Bakes one track, given how many pixels each of its channels may err by. */
type Baker<Value> = (tolerance: number) => Key<Value>[];

function requireHoldable(rows: readonly Key<number[]>[], where: string): void {
  for (const { frame, value } of rows) {
    requireWithin(frame, 0, limits.frames, `the frame of a key in ${where}`);
    for (const number of value) requireWithin(number, -MAX_STEPS, MAX_STEPS, `a value at frame ${frame} of ${where}`);
  }
}

/** Measures each track of a scene once, so that it can be baked at many tolerances. */
class TrackBaker {
  readonly #scene: Scene;
  /** Whether the stream holds every track so far as it is. */
  isLossless = true;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** `alone` gives the scene at rest but for this one track. Keys that were `sampled` need not all stay. */
  track<Value>(
    keys: Key<Value>[],
    channels: Channels<Value>,
    alone: (keys: Key<Value>[]) => Scene,
    sampled = false,
  ): Baker<Value> {
    const rows = keys.map((key) => ({ ...key, value: channels.split(key.value) }));
    const where = `scene “${this.#scene.name}”`;
    requireHoldable(rows, where);
    const columnsOf = (table: Key<number[]>[]): number[][] =>
      channels.names.map((_, channel) => table.map(({ value }) => value[channel]));
    const columns = columnsOf(rows);
    const isLinear = !sampled && keys.every(({ easing }) => !Array.isArray(easing));
    if (isLinear && columns.every((column) => exactExponent(column) !== undefined)) return () => keys;

    // The pixels by which a unit of each channel moves the picture.
    const levers = columns.map((column, channel) => {
      if (column.every((value) => value === 0)) return 1;
      const value = channels.join(columns.map((_, other) => (other === channel ? NUDGE : 0)));
      return Math.max(1, drift(alone([]), alone([{ frame: 0, value, easing: 'linear' }]), 0) / NUDGE);
    });
    this.isLossless = false;
    return (tolerance) => {
      const tolerances = levers.map((lever) => tolerance / lever);
      const linear = sampled ? thinOut(rows, tolerances) : linearize(rows, tolerances, this.#scene.frameCount - 1);
      // An easing curve can overshoot its keys.
      requireHoldable(linear, where);
      const snapped = columnsOf(linear).map((column, channel) => ontoGrid(column, tolerances[channel]));
      return linear.map((key, at) => ({ ...key, value: channels.join(snapped.map((column) => column[at])) }));
    };
  }

  actor(actor: Actor): (tolerance: number) => Actor {
    const alone = (part: Actor, tracks: Partial<Tracks>): Scene => ({
      ...this.#scene,
      camera: [],
      actors: [{ ...part, tracks: { ...noTracks, ...tracks }, dynamics: noDynamics }],
    });
    const place = this.track(actor.tracks.place, placeChannels, (keys) => alone(actor, { place: keys }));
    const points = mapValues(actor.tracks.joiningPoints, (track, id) =>
      this.track(track, joiningPointChannels, (keys) =>
        alone(affectedBy(actor, id), { joiningPoints: { [id]: keys } }),
      ),
    );
    const sampled = sampleTurnedBones(actor, this.#scene.frameCount);
    const bones = mapValues({ ...actor.tracks.bones, ...sampled }, (track, id) =>
      this.track(
        track,
        boneChannels,
        (keys) => alone(affectedBy(actor, id), { bones: { [id]: keys } }),
        Object.hasOwn(sampled, id),
      ),
    );
    return (tolerance) => ({
      ...actor,
      tracks: {
        place: place(tolerance),
        joiningPoints: mapValues(points, (bake) => bake(tolerance)),
        bones: mapValues(bones, (bake) => bake(tolerance)),
        nodes: {},
      },
      dynamics: noDynamics,
    });
  }
}

function mapValues<From, To>(record: Record<string, From>, map: (value: From, key: string) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

/** The stream knows no springs or pins, so the bones that they turn get a key in every frame. */
function sampleTurnedBones({ tracks, dynamics }: Actor, frameCount: number): Record<Id, Key<BonePose>[]> {
  return mapValues(dynamics.turns, (turns, id) =>
    Array.from({ length: frameCount }, (_, frame) => {
      const pose = bonePoseAt(tracks.bones[id], frame);
      return { frame, value: { ...pose, rotation: pose.rotation + sampleAt(turns, frame) }, easing: 'linear' };
    }),
  );
}

/** Nothing moves after it. */
function lastKeyFrame({ camera, actors, frameCount }: Scene): number {
  if (actors.some(({ dynamics }) => Object.keys(dynamics.turns).length > 0)) return frameCount - 1;
  const tracks = actors.flatMap(({ tracks }) => [
    tracks.place,
    ...Object.values(tracks.joiningPoints),
    ...Object.values(tracks.bones),
  ]);
  const last = [camera, ...tracks].reduce((frame, keys) => Math.max(frame, keys.at(-1)?.frame ?? 0), 0);
  return Math.min(last, frameCount - 1);
}

/**
 * The scene with keys that the stream can hold: linear or held, and on a grid. Errors add up along a chain of bones
 * and grow near the camera, so the result is measured on the frame and baked more finely until it is close enough.
 */
export function bakeScene(scene: Scene, warn: Warn): Scene {
  const baker = new TrackBaker(scene);
  const atRest = scene.actors.map((actor) => ({ ...actor, tracks: noTracks, dynamics: noDynamics }));
  const camera = baker.track(scene.camera, cameraChannels, (keys) => ({ ...scene, camera: keys, actors: atRest }));
  const actors = scene.actors.map((actor) => baker.actor(actor));
  const frameCount = baker.isLossless ? 0 : lastKeyFrame(scene) + 1;

  // Each try starts at the frame that failed the last, so that most of them end at once.
  for (let tolerance = MOST_DRIFT, frame = 0; ; tolerance *= TIGHTENING) {
    const baked = { ...scene, camera: camera(tolerance), actors: actors.map((bake) => bake(tolerance)) };
    let passed = 0;
    for (; passed < frameCount && drift(scene, baked, frame) <= MOST_DRIFT; passed++) frame = (frame + 1) % frameCount;
    if (passed === frameCount) return baked;
    if (tolerance < LEAST_TOLERANCE) {
      warn(`At frame ${frame} of scene “${scene.name}”, the motion is off by more than a quarter pixel.`);
      return baked;
    }
  }
}
