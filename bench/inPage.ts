import { GpuPainter } from '../player/gpuPainter.ts';
import { decodeSts } from '../shared/codecs/sts/decode.ts';
import type { Bundle } from '../shared/document/document.ts';
import { Batch } from '../shared/render/batch.ts';
import { cutMesh } from '../shared/render/cutMesh.ts';
import { bakeSprite } from '../shared/render/sprite.ts';
import { SpriteCache } from '../shared/render/spriteCache.ts';
import { drawListAt } from '../shared/runtime/frames.ts';
import { crowd } from './crowd.ts';

/* What `player.bench.ts` runs in the browser, beside the built player. */

const SETTLING_SECONDS = 3;
const COUNTED_SECONDS = 4;

const sleep = (seconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

async function addPlayer(src: string, width: number): Promise<HTMLElementTagNameMap['sinew-player']> {
  const script = '/sinew-player.js';
  await import(script);
  const player = document.createElement('sinew-player');
  player.src = src;
  player.style.width = `${width}px`;
  return document.body.appendChild(player);
}

/** In milliseconds from asking for the script. */
export async function firstFrame(src: string): Promise<{ decoded: number; shown: number }> {
  const start = performance.now();
  const player = await addPlayer(src, 512);
  let decoded = 0;
  player.addEventListener('load', () => {
    decoded = performance.now() - start;
  });
  await player.drawn();
  return { decoded, shown: performance.now() - start };
}

/** The different pictures a second of the slowest player. */
export async function rate(src: string, width: number, count = 1, inStep = false): Promise<number> {
  const players = await Promise.all(Array.from({ length: count }, () => addPlayer(src, width)));
  await Promise.all(players.map((player) => player.drawn()));
  for (const [at, player] of players.entries()) player.seek(inStep ? 0 : (at * player.frameCount) / count);
  await sleep(SETTLING_SECONDS);
  const seen = players.map((player) => {
    const frames = new Set<number>();
    player.addEventListener('draw', ({ detail }) => frames.add(detail.frame));
    return frames;
  });
  const start = performance.now();
  await sleep(COUNTED_SECONDS);
  return Math.min(...seen.map(({ size }) => size)) / ((performance.now() - start) / 1000);
}

async function spritesOf({ project, pictures }: Bundle, scale: number): Promise<SpriteCache> {
  const sprites = new SpriteCache(async (texture, at) => bakeSprite(texture, at));
  const list = drawListAt(project.scenes[0], 0, pictures, { scale });
  for (let bake = sprites.nextBake(list); bake; bake = sprites.nextBake(list)) await bake();
  return sprites;
}

async function load(src: string): Promise<Bundle> {
  return { project: decodeSts(new Uint8Array(await (await fetch(src)).arrayBuffer())), pictures: {} };
}

/** Milliseconds from the keys to a full batch, as the mean over the whole scene once it has played twice. */
export async function posing(src: string | null): Promise<{ milliseconds: number; triangles: number }> {
  const bundle = src ? await load(src) : crowd();
  const [scene] = bundle.project.scenes;
  const [sprites, batch] = [await spritesOf(bundle, 1), new Batch()];
  const steps = 4 * scene.frameCount;
  const play = (): number => {
    const start = performance.now();
    for (let step = 0; step < steps; step++) {
      const list = drawListAt(scene, step / 4, bundle.pictures);
      if (!batch.fill(list, sprites.spritesFor(list), cutMesh)) throw new Error('a sprite is missing');
    }
    return (performance.now() - start) / steps;
  };
  return { milliseconds: [play(), play(), play()][2], triangles: batch.indices.length / 3 };
}

/** Frames a second of a page that only draws a stream's triangles, made beforehand, straight into its canvas. */
export async function bareRate(src: string, width: number): Promise<number> {
  const bundle = await load(src);
  const [scene] = bundle.project.scenes;
  const scale = (width * devicePixelRatio) / scene.width;
  const [sprites, batch] = [await spritesOf(bundle, scale), new Batch()];
  const frames = Array.from({ length: 2 * scene.frameCount }, (_, at) => {
    const list = drawListAt(scene, at % scene.frameCount, {}, { scale });
    batch.fill(list, sprites.spritesFor(list), null);
    return { list, vertices: batch.vertices.slice(), indices: batch.indices.slice(), draws: batch.draws };
  }).slice(scene.frameCount);
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.width = `${width}px`;
  const painter = GpuPainter.create(canvas);
  let count = 0;
  const tick = (): void => {
    const frame = frames[count++ % frames.length];
    painter?.paint(frame.list, frame);
    requestAnimationFrame(tick);
  };
  tick();
  await sleep(1);
  const [start, before] = [performance.now(), count];
  await sleep(COUNTED_SECONDS);
  return (count - before) / ((performance.now() - start) / 1000);
}
