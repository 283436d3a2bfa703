import type { Point } from '../geometry/vector.ts';
import type { Key, Scene } from './document.ts';

type NodeTrack = Key<Point[]>[];

export function mapNodeTracks(scene: Scene, change: (keys: NodeTrack) => NodeTrack): Scene {
  const actors = scene.actors.map((actor) => {
    const nodes = Object.entries(actor.tracks.nodes).map(([layer, keys]) => [layer, change(keys)]);
    return { ...actor, tracks: { ...actor.tracks, nodes: Object.fromEntries(nodes) } };
  });
  return { ...scene, actors };
}

/** Looks the same at `frame`, without the node keys that only other frames need. */
export function thinnedTo(scene: Scene, frame: number): Scene {
  return mapNodeTracks(scene, (keys) => {
    const before = Math.max(
      0,
      keys.findLastIndex((key) => key.frame <= frame),
    );
    return keys.slice(before, before + 2);
  });
}
