import type { Painters } from '../../../player/display.ts';
import * as meshes from '../../../player/meshes.ts';
import { PainterPool } from '../../../player/painterPool.ts';
import { clamp } from '../../../shared/geometry/vector.ts';
import { SpriteCache } from '../../../shared/render/spriteCache.ts';
import { tell } from '../../core/state/messages.ts';

function startWorker(): Worker {
  const worker = new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' });
  const warn = (): void => tell('warning', 'Drawing stopped unexpectedly, and has started again.');
  worker.addEventListener('error', warn, { once: true });
  return worker;
}

const pool = new PainterPool({
  start: startWorker,
  // The backend needs the other cores, to vectorize and to encode.
  size: clamp(navigator.hardwareConcurrency >> 2, 1, 4),
  crashMessage: 'The picture cannot be drawn: the work stops, perhaps for lack of memory',
});
pool.warmUp();

/** The player's own, so that what one sees is what ships. */
export const painters: Painters = {
  pool,
  meshes,
  sprites: new SpriteCache((texture, scale) => pool.bake(texture, scale)),
};
