import { expect, test } from 'vitest';
import { emptyTexture, riggedActor, sceneOf } from '../../tests/support/rigs.ts';
import { drawListAt } from '../runtime/frames.ts';
import { SpriteCache } from './spriteCache.ts';

const texture = { ...emptyTexture, width: 1024, height: 256 };
const moving = sceneOf([
  riggedActor(
    [
      {
        joints: [
          [0, 0],
          [9, 0],
        ],
      },
    ],
    { texture },
  ),
]);
const fixed = sceneOf([riggedActor([], { texture })]);

function cache() {
  const baked: number[] = [];
  const sprites = new SpriteCache(async (_, scale) => ({ number: baked.push(Number(scale.toFixed(2))) }));
  const fill = async (scene, scale) => {
    const list = drawListAt(scene, 0, {}, { scale });
    for (let bake = sprites.nextBake(list); bake; bake = sprites.nextBake(list)) await bake();
    return baked[sprites.spritesFor(list)[0].number - 1];
  };
  return { baked, fill };
}

test('a sprite is coarse first, then twice as fine as it is seen, and is made again only for another size', async () => {
  const { baked, fill } = cache();
  expect([await fill(moving, 1), await fill(moving, 1.1), await fill(moving, 1.4), await fill(moving, 1)]).toEqual([
    2, 2, 2.8, 2,
  ]);
  expect(baked).toEqual([0.5, 2, 2.8]);
});

test('a layer that nothing moves is baked pixel for pixel, but not for each step of a zoom', async () => {
  const { baked, fill } = cache();
  expect([await fill(fixed, 1.3), await fill(fixed, 1.2)]).toEqual([1.3, 1.2]);
  for (let scale = 1; scale < 1.2; scale += 0.01) await fill(fixed, scale);
  expect(baked).toHaveLength(4);
});

test('two who want the same sprites at once get them baked once', async () => {
  const { baked, fill } = cache();
  await Promise.all([fill(moving, 1), fill(moving, 1)]);
  expect(baked).toEqual([0.5, 2]);
});

test('however near the camera comes, a sprite keeps to a size that every GPU takes', async () => {
  expect((await cache().fill(moving, 500)) * texture.width).toBeLessThan(4096);
});
