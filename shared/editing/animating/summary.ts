import type { Actor, Key, Layer, Scene } from '../../document/document.ts';
import { distance, type Point } from '../../geometry/vector.ts';
import { nodesAt } from '../../runtime/nodeMotion.ts';
import { padOffsets, sampleTrack } from '../../runtime/tracks.ts';

/** For each node, its path on the actor's plane from frame `first` to frame `last`. */
export function nodeTrails(actor: Actor, layer: Layer, first: number, last: number): Point[][] {
  const poses = Array.from({ length: last - first + 1 }, (_, at) => nodesAt(actor, layer, first + at));
  return (layer.mesh?.nodes ?? []).map((_, node) => poses.map((pose) => pose[node]));
}

const keyedTravels = new WeakMap<Key<Point[]>[], number[]>();

/** How far all nodes together have moved since the frame before, up to the last key. An edit redoes only its own track. */
function travelsOf(keys: Key<Point[]>[], nodeCount: number): number[] {
  let travels = keyedTravels.get(keys);
  if (travels) return travels;
  travels = [0];
  let before = padOffsets(sampleTrack('nodes', keys, 0), nodeCount);
  for (let frame = 1; frame <= keys[keys.length - 1].frame; frame++) {
    const offsets = padOffsets(sampleTrack('nodes', keys, frame), nodeCount);
    travels.push(offsets.reduce((sum, offset, node) => sum + distance(offset, before[node]), 0));
    before = offsets;
  }
  keyedTravels.set(keys, travels);
  return travels;
}

/** For each frame, how far their keys have moved the nodes in view since the frame before: the mean, in pixels. */
export function activity(scene: Scene): number[] {
  const travels = new Float64Array(scene.frameCount);
  const counts = new Float64Array(scene.frameCount);
  for (const actor of scene.actors) {
    for (const { id, visible, mesh, span } of actor.layers) {
      const keys = actor.tracks.nodes[id];
      if (!visible || !mesh || !keys?.length) continue;
      const own = travelsOf(keys, mesh.nodes.length);
      const last = Math.min(scene.frameCount - 1, (span?.last ?? Infinity) + 1);
      for (let frame = (span?.first ?? 0) + 1; frame <= last; frame++) {
        travels[frame] += own[frame] ?? 0;
        counts[frame] += mesh.nodes.length;
      }
    }
  }
  return Array.from(travels, (travel, frame) => travel / (counts[frame] || 1));
}

/**
 * The places to jump to, in order: the liveliest frame of each stretch that is as active as the mean moving frame.
 * A lull of up to `longestLull` frames does not end a stretch.
 */
export function actionFrames(levels: readonly number[], longestLull = 0): number[] {
  const mean = levels.reduce((sum, level) => sum + level, 0) / levels.filter((level) => level > 0).length;
  const peaks: number[] = [];
  let lastLively = -Infinity;
  levels.forEach((level, frame) => {
    if (!(level >= mean)) return;
    if (frame - lastLively - 1 > longestLull) peaks.push(frame);
    else if (level > levels[peaks[peaks.length - 1]]) peaks[peaks.length - 1] = frame;
    lastLively = frame;
  });
  return peaks;
}
