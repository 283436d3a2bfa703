import type { Point } from '../geometry/vector.ts';
import type { Bundle, Key, Pictures, Project } from './document.ts';
import { mapNodeTracks } from './nodeTracks.ts';

/**
 * A decoded stream on its way to the page. Small objects cross a thread and a socket slowly, so the project travels as
 * JSON, and the offsets of its node keys, which may be millions, as plain numbers.
 */
export interface PackedBundle {
  /** With no offsets in its node keys. */
  json: Uint8Array;
  /** For each node key: how many offsets it has, and then their x, y pairs. */
  offsets: Float64Array;
  pictures: Pictures;
}

/** Made in a few milliseconds. */
const POINTS_PER_SLICE = 2 ** 14;

function nodeKeys({ scenes }: Project): Key<Point[]>[] {
  return scenes.flatMap(({ actors }) => actors).flatMap(({ tracks }) => Object.values(tracks.nodes).flat());
}

export function packBundle({ project, pictures }: Bundle): PackedBundle {
  const lists = nodeKeys(project).map(({ value }) => value);
  const offsets = new Float64Array(lists.reduce((sum, list) => sum + 1 + 2 * list.length, 0));
  let at = 0;
  for (const list of lists) {
    offsets[at++] = list.length;
    for (const { x, y } of list) {
      offsets[at++] = x;
      offsets[at++] = y;
    }
  }
  const scenes = project.scenes.map((scene) =>
    mapNodeTracks(scene, (keys) => keys.map((key) => ({ ...key, value: [] }))),
  );
  return { json: new TextEncoder().encode(JSON.stringify({ ...project, scenes })), offsets, pictures };
}

function* fill(project: Project, offsets: Float64Array): Generator<void> {
  let at = 0;
  let made = 0;
  for (const { value } of nodeKeys(project)) {
    for (let left = offsets[at++]; left > 0; left--) value.push({ x: offsets[at++], y: offsets[at++] });
    made += value.length;
    if (made < POINTS_PER_SLICE) continue;
    made = 0;
    yield;
  }
}

/** The bundle is whole once `filling` has been run to its end, which may be done a slice at a time. */
export function beginBundle({ json, offsets, pictures }: PackedBundle): { bundle: Bundle; filling: Iterable<void> } {
  const project: Project = JSON.parse(new TextDecoder().decode(json));
  return { bundle: { project, pictures }, filling: fill(project, offsets) };
}

export function unpackBundle(packed: PackedBundle): Bundle {
  const { bundle, filling } = beginBundle(packed);
  Array.from(filling);
  return bundle;
}
