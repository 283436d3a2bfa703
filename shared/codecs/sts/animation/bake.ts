import type { Actor, BonePose, Dynamics, Id, Key, Scene, Tracks } from '../../../document/document.ts';
import { sampleScene, unkeyedPose } from '../../../runtime/pose.ts';
import type { TrackKind, TrackValue } from '../../../runtime/tracks.ts';
import { mapTracks, restCamera, sampleTrack, trackKinds } from '../../../runtime/tracks.ts';
import { sampleAt } from '../../../runtime/tween.ts';
import { exactExponent, MAX_STEPS, ontoGrid } from '../binaryGrid.ts';
import { limits, requireWithin } from '../limits.ts';
import type { Warn } from '../text.ts';
import { affectedBy } from './affected.ts';
import { channelsFor } from './channels.ts';
import { drift } from './drift.ts';
import { linearize, thinOut } from './linearize.ts';

/** In pixels: a quarter, less a margin for the points between the probes and for the skeleton's own rounding. */
const MOST_DRIFT = 0.22;
/** What one channel may err by is lowered by this factor until all of them together keep within that. */
const TIGHTENING = 0.75;
const LEAST_TOLERANCE = 0.001;
const NUDGE = 1e-4;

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

  /** `reach` gives the pixels by which a value moves the picture from rest. Keys that were `sampled` need not all stay. */
  track<Kind extends TrackKind>(
    keys: Key<TrackValue<Kind>>[],
    kind: Kind,
    reach: (value: TrackValue<Kind>) => number,
    sampled = false,
  ): Baker<TrackValue<Kind>> {
    const channels = channelsFor(kind);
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
      return Math.max(1, reach(value) / NUDGE);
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
    const sampled = sampleTurnedBones(actor, this.#scene.frameCount);
    const tracks = { ...actor.tracks, bones: { ...actor.tracks.bones, ...sampled }, nodes: {} };
    const rest = unkeyedPose(actor);
    const bakers = new Map<string, Baker<unknown>>();
    mapTracks({ ...actor, tracks }, (keys, kind, id) => {
      const reach = (value: unknown): number => {
        const [part, moved] = trackKinds[kind].owners ? [affectedBy(actor, id), { [id]: value }] : [actor, value];
        const [from, to] = [rest, { ...rest, [kind]: moved }].map((pose) => ({ camera: restCamera, actors: [pose] }));
        return drift({ ...this.#scene, actors: [part] }, from, to);
      };
      bakers.set(`${kind} ${id}`, this.track(keys, kind, reach, kind === 'bones' && Object.hasOwn(sampled, id)));
    });
    return (tolerance) => ({
      ...actor,
      tracks: mapTracks<Tracks>({ ...actor, tracks }, (_, kind, id) => bakers.get(`${kind} ${id}`)?.(tolerance)),
      dynamics: noDynamics,
    });
  }
}

/** The stream knows no springs or pins, so the bones that they turn get a key in every frame. */
function sampleTurnedBones({ tracks, dynamics }: Actor, frameCount: number): Record<Id, Key<BonePose>[]> {
  const sampled = Object.entries(dynamics.turns).map(([id, turns]) => [
    id,
    Array.from({ length: frameCount }, (_, frame) => {
      const pose = sampleTrack('bones', tracks.bones[id], frame);
      return { frame, value: { ...pose, rotation: pose.rotation + sampleAt(turns, frame) }, easing: 'linear' };
    }),
  ]);
  return Object.fromEntries(sampled);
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
  const atRest = { camera: restCamera, actors: scene.actors.map(unkeyedPose) };
  const camera = baker.track(scene.camera, 'camera', (value) => drift(scene, atRest, { ...atRest, camera: value }));
  const actors = scene.actors.map((actor) => baker.actor(actor));
  const frameCount = baker.isLossless ? 0 : lastKeyFrame(scene) + 1;

  // Each try starts at the frame that failed the last, so that most of them end at once.
  for (let tolerance = MOST_DRIFT, frame = 0; ; tolerance *= TIGHTENING) {
    const baked = { ...scene, camera: camera(tolerance), actors: actors.map((bake) => bake(tolerance)) };
    const driftAt = (at: number): number => drift(scene, sampleScene(scene, at), sampleScene(baked, at));
    let passed = 0;
    for (; passed < frameCount && driftAt(frame) <= MOST_DRIFT; passed++) frame = (frame + 1) % frameCount;
    if (passed === frameCount) return baked;
    if (tolerance < LEAST_TOLERANCE) {
      warn(`At frame ${frame} of scene “${scene.name}”, the motion is off by more than a quarter pixel.`);
      return baked;
    }
  }
}
