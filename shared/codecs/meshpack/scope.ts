import type { Scope } from '../../bits/fieldLog.ts';
import type { Manifest, TextureReference } from './manifest.ts';

/**
 * For the log: the actor that a box or a track describes, which is −1 if none uses it.
 * `layerIn` gives the number that a track's layer has within that box, or −1.
 */
export function scopeOf(
  manifest: Manifest | null,
  bit: number,
  layerIn: (texture: TextureReference | null | undefined, track: number) => number,
): Scope {
  let track = 0;
  for (const [scene, { actors }] of manifest?.project.scenes.entries() ?? []) {
    for (const [actor, { layers: own }] of actors.entries()) {
      const layers: number[] = [];
      for (let layer = 0; layer < own.length; layer++, track++) {
        const inBox = layerIn(manifest?.tracks[track]?.texture, track);
        if (inBox >= 0) layers[inBox] = layer;
      }
      if (layers.length > 0) return { bit, scene, actor, layers };
    }
  }
  return { bit, scene: -1, actor: -1 };
}
