import { distance, type Point } from '../geometry/vector.ts';
import type { Actor, Layer, Scene } from '../project/document.ts';
import { posedNodes } from '../rig/stage.ts';

/** For each node, its path on the actor's plane from frame `first` to frame `last`. */
export function nodeTrails(actor: Actor, layer: Layer, first: number, last: number): Point[][] {
  const poses = Array.from({ length: last - first + 1 }, (_, at) => posedNodes(actor, layer, first + at));
  return (layer.mesh?.nodes ?? []).map((_, node) => poses.map((pose) => pose[node]));
}

/** For each frame, how far the nodes in view have moved since the frame before: their mean, in pixels. */
export function activity(scene: Scene): number[] {
  const travels = new Float64Array(scene.frameCount);
  const counts = new Float64Array(scene.frameCount);
  for (const actor of scene.actors) {
    for (const layer of actor.layers.filter(({ visible, mesh }) => visible && mesh)) {
      const first = layer.span?.first ?? 0;
      const last = Math.min(scene.frameCount - 1, (layer.span?.last ?? Infinity) + 1);
      let before = posedNodes(actor, layer, first);
      for (let frame = first + 1; frame <= last; frame++) {
        const nodes = posedNodes(actor, layer, frame);
        travels[frame] += nodes.reduce((sum, node, at) => sum + distance(node, before[at]), 0);
        counts[frame] += nodes.length;
        before = nodes;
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
