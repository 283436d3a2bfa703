import type { Point } from '../geometry/vector.ts';
import type { Bundle, Key, Pictures, Project, Scene } from './document.ts';

/**
 * A decoded stream on its way to the page. Small objects cross a thread and a socket slowly, so the project travels as
 * JSON, and the offsets of its node keys, which may be millions, as plain numbers.
 */
export interface PackedBundle {
  /** With no offsets in its node keys. */
  json: Uint8Array;
  /** For each node key: how many offsets it has. */
  counts: Uint32Array;
  /** Their x, y pairs, in parts of a pixel. Those of a stream nearly always fit the short form. */
  offsets: Int16Array | Float64Array;
  pictures: Pictures;
}

/** A power of two, so that no offset is rounded. */
const PARTS_PER_PIXEL = 16;
/** Made in a few milliseconds. */
const POINTS_PER_SLICE = 2 ** 14;

function nodeKeys({ scenes }: Project): Key<Point[]>[] {
  return scenes.flatMap(({ actors }) => actors).flatMap(({ tracks }) => Object.values(tracks.nodes).flat());
}

function shortened(numbers: Float64Array): Int16Array | Float64Array {
  const short = new Int16Array(numbers);
  for (let at = 0; at < numbers.length; at++) if (short[at] !== numbers[at]) return numbers;
  return short;
}

function mapNodeTracks(scene: Scene, change: (keys: Key<Point[]>[]) => Key<Point[]>[]): Scene {
  const actors = scene.actors.map((actor) => {
    const nodes = Object.entries(actor.tracks.nodes).map(([layer, keys]) => [layer, change(keys)]);
    return { ...actor, tracks: { ...actor.tracks, nodes: Object.fromEntries(nodes) } };
  });
  return { ...scene, actors };
}

export function packBundle({ project, pictures }: Bundle): PackedBundle {
  const lists = nodeKeys(project).map(({ value }) => value);
  const counts = Uint32Array.from(lists, (list) => list.length);
  const offsets = new Float64Array(counts.reduce((sum, count) => sum + 2 * count, 0));
  let at = 0;
  for (const list of lists) {
    for (const { x, y } of list) {
      offsets[at++] = x * PARTS_PER_PIXEL;
      offsets[at++] = y * PARTS_PER_PIXEL;
    }
  }
  const scenes = project.scenes.map((scene) =>
    mapNodeTracks(scene, (keys) => keys.map((key) => ({ ...key, value: [] }))),
  );
  return {
    json: new TextEncoder().encode(JSON.stringify({ ...project, scenes })),
    counts,
    offsets: shortened(offsets),
    pictures,
  };
}

function* fill(project: Project, { counts, offsets }: PackedBundle): Generator<void> {
  let at = 0;
  let made = 0;
  for (const [key, { value }] of nodeKeys(project).entries()) {
    while (value.length < counts[key]) {
      value.push({ x: offsets[at++] / PARTS_PER_PIXEL, y: offsets[at++] / PARTS_PER_PIXEL });
    }
    made += value.length;
    if (made < POINTS_PER_SLICE) continue;
    made = 0;
    yield;
  }
}

/** The bundle is whole once `filling` has been run to its end, which may be done a slice at a time. */
export function beginBundle(packed: PackedBundle): { bundle: Bundle; filling: Iterable<void> } {
  const project: Project = JSON.parse(new TextDecoder().decode(packed.json));
  return { bundle: { project, pictures: packed.pictures }, filling: fill(project, packed) };
}

export function unpackBundle(packed: PackedBundle): Bundle {
  const { bundle, filling } = beginBundle(packed);
  Array.from(filling);
  return bundle;
}
