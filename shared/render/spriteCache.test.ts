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
  expect([await fill(moving, 1), await fill(moving, 1.1), await fill(moving, 1.5), await fill(moving, 1)]).toEqual([
    2, 2, 3, 2,
  ]);
  expect(baked).toEqual([0.5, 2, 3]);
});

test('a layer that nothing moves is baked pixel for pixel', async () => {
  expect(await cache().fill(fixed, 1.3)).toBe(1.3);
});

test('two who want the same sprites at once get them baked once', async () => {
  const { baked, fill } = cache();
  await Promise.all([fill(moving, 1), fill(moving, 1)]);
  expect(baked).toEqual([0.5, 2]);
});

test('however near the camera comes, a sprite keeps to a size that every GPU takes', async () => {
  expect((await cache().fill(moving, 500)) * texture.width).toBeLessThan(4096);
});
