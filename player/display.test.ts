import { expect, test, vi } from 'vitest';
import { createBitmap } from '../shared/image/bitmap.ts';
import { SpriteCache } from '../shared/render/spriteCache.ts';
import { sampleScene } from '../shared/runtime/pose.ts';
import { riggedActor, sceneOf, stageSize } from '../tests/support/rigs.ts';
import { Display } from './display.ts';

const scene = sceneOf([riggedActor([])]);
const shotNamed = (name) => ({ name, scene, pose: sampleScene(scene, 0), pictures: {} });
const settled = () => new Promise((resolve) => setTimeout(resolve));

function displayWith(gpu = { paint: () => true }) {
  const shown: string[] = [];
  const painting: { resolve; reject }[] = [];
  const pool = { paint: () => new Promise((resolve, reject) => painting.push({ resolve, reject })) };
  const sprites = new SpriteCache(async () => ({ picture: createBitmap(4, 2), area: { x: 0, y: 0, ...stageSize } }));
  const fail = vi.fn();
  const show = ({ name }, exact) => shown.push(`${name} ${exact ? 'exact' : 'GPU'}`);
  const finish = () => {
    painting.shift()?.resolve({ close() {} });
    return settled();
  };
  return {
    display: new Display({ pool, sprites, meshes: null }, { gpu: () => gpu, show, fail }),
    shown,
    painting,
    finish,
    fail,
  };
}

test('in motion only the GPU draws, and at rest the exact picture takes its place for good', async () => {
  const { display, shown, painting, finish } = displayWith();
  const [first, second] = ['a', 'b'].map(shotNamed);
  display.show(first, true);
  await settled();
  display.show(second, true);
  await settled();
  expect([shown, painting]).toEqual([['a GPU', 'b GPU'], []]);
  display.show(second, false);
  await finish();
  display.show(second, true);
  await settled();
  expect(shown.slice(2)).toEqual(['b exact']);
});

test('an exact picture that a newer one has overtaken is never shown', async () => {
  const { display, shown, finish } = displayWith();
  display.show(shotNamed('a'), true);
  await settled();
  display.show(shotNamed('b'), false);
  display.show(shotNamed('c'), false);
  await finish();
  await finish();
  expect(shown).toEqual(['a GPU', 'b GPU', 'c GPU', 'c exact']);
});

test.each([null, { paint: () => false }])(
  'where the GPU cannot draw, exact pictures follow each other and none queues up',
  async (gpu) => {
    const { display, shown, painting, finish } = displayWith(gpu);
    for (const name of 'abc') {
      display.show(shotNamed(name), true);
      await settled();
    }
    expect(painting).toHaveLength(1);
    await finish();
    await finish();
    expect(shown).toEqual(['a exact', 'c exact']);
  },
);

test('a failure is told, unless the display has stopped', async () => {
  const { display, painting, fail } = displayWith(null);
  for (const isStopped of [false, true]) {
    display.show(shotNamed('a'), false);
    if (isStopped) display.stop();
    painting.shift()?.reject('no memory');
    await settled();
  }
  expect(fail.mock.calls).toEqual([['no memory']]);
});
