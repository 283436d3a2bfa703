import { bundleFromPicture } from '../../shared/document/create.ts';
import { restPlace } from '../../shared/runtime/tracks.ts';
import { badge } from './hostPictures.ts';

/** Six frames at 30 a second, in which the badge slides 2 pixels a frame. It has a mesh, and no primitives yet. */
export function slidingBadge() {
  const bundle = bundleFromPicture('Badge', badge(), 2);
  const scene = Object.assign(bundle.project.scenes[0], { name: 'Slide', frameCount: 6, frameRate: 30 });
  const [actor] = scene.actors;
  actor.tracks.place = [0, 5].map((frame) => ({
    frame,
    value: { ...restPlace, offset: { x: 2 * frame, y: 0 } },
    easing: 'linear',
  }));
  const nodes = [0, 1, 2, 3].map((corner) => ({ x: corner % 3 ? 65 : 0, y: corner < 2 ? 0 : 49 }));
  actor.layers[0].mesh = { nodes, boundary: null, grid: null };
  return bundle;
}
