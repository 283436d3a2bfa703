import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import { usualFormat } from '../../shared/codecs/losses.ts';
import { decodeMeshpack } from '../../shared/codecs/meshpack/decode.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { createActor, createLayer, createProject, createScene, pictureId } from '../../shared/document/create.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { restCamera, restPlace } from '../../shared/runtime/tracks.ts';
import { paint, pixel } from '../support/hostPictures.ts';
import { pictureOf, test } from './playerPage.ts';

const LEAST_PSNR = 38;

/** It is in motion, so the GPU painter draws, and yet it stays on the frame that it is sent to. */
const CREEPING = 1e-9;

async function sample(name: string) {
  const bytes = await readFile(join(import.meta.dirname, '../../resources/samples', `${name}.sinew`));
  return readProject(new Uint8Array(bytes), () => {});
}

const key = (frame: number, value: object) => ({ frame, value, easing: 'linear' });
const vector = (x: number, y: number, z: number) => ({ x, y, z });

/** Plays a project as its usual stream, and gives a function that holds one frame against the exact painter's. */
async function play(page: Page, site, bundle: Bundle) {
  const format = usualFormat(bundle.project);
  const { bytes } = await encodeBundle(bundle, format === 'sts' ? { format } : { format, texture: 'mixed' }, () => {});
  const { project, pictures } =
    format === 'sts'
      ? { project: decodeSts(bytes), pictures: {} }
      : await decodeMeshpack(bytes, async (file) => (await decodePicture(file)).bitmap);
  const [scene] = project.scenes;
  await site.put('stream', bytes);
  await site.open(`<sinew-player src="stream" speed="${CREEPING}"></sinew-player>`);
  const player = page.locator('sinew-player');
  const draws = await player.evaluateHandle(async (element) => {
    const counter = { count: 0 };
    const { drawElements } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawElements = function (...given) {
      counter.count++;
      drawElements.apply(this, given);
    };
    await element.drawn();
    return counter;
  });

  return async (frame: number, width = scene.width) => {
    await player.evaluate(
      (element, [to, wide]) => {
        element.style.width = `${wide}px`;
        element.seek(to);
        return element.drawn();
      },
      [frame, width],
    );
    const exact = renderFrame(scene, frame, pictures, { scale: width / scene.width });
    // Sprites come coarse first.
    await expect
      .poll(async () => psnr(exact, await pictureOf(player)), `frame ${frame} at ${width} px`)
      .toBeGreaterThan(LEAST_PSNR);
    const before = await draws.evaluate(({ count }) => count);
    await expect.poll(() => draws.evaluate(({ count }) => count)).toBeGreaterThan(before);
    return pictureOf(player);
  };
}

for (const name of ['Fox', 'Whales', 'Waving flag']) {
  test(`the GPU painter keeps to the exact one on the sample ${name}, small and large`, async ({ page, site }) => {
    const bundle = await sample(name);
    const expectFrame = await play(page, site, bundle);
    const { frameCount, width } = bundle.project.scenes[0];
    await expectFrame(0.3 * frameCount + 0.4, width / 2);
    for (const share of [0.1, 0.5, 0.9]) await expectFrame(share * frameCount + 0.4);
    await expectFrame(0.7 * frameCount + 0.4, 1.5 * width);
  });
}

test('and with a flip, a tilted plane, a turning actor and a camera that moves in', async ({ page, site }) => {
  const bundle = await sample('Fox');
  const [scene] = bundle.project.scenes;
  const [fox] = scene.actors;
  fox.flags.flipped = true;
  fox.layers[0].planes = [{ normal: vector(0, 0.6, 0.8), depth: 1 }];
  fox.tracks.place = [
    key(0, restPlace),
    key(40, { ...restPlace, rotation: vector(0.2, 0.7, 0.1) }),
    key(80, { ...restPlace, rotation: vector(0, Math.PI, 0) }),
  ];
  scene.camera = [
    key(0, restCamera),
    key(80, { position: vector(0.1, 0, 0.2), rotation: vector(0, 0, 0.2) }),
    key(120, { position: vector(0, -0.1, 1.5), rotation: vector(0, 0, 0) }),
  ];
  const expectFrame = await play(page, site, bundle);
  for (const frame of [10.5, 40.5, 80.5, 120.5]) await expectFrame(frame);
});

test('and with sub-layers and depth deltas', async ({ page, site }) => {
  const bundle = await sample('Fox');
  const [scene] = bundle.project.scenes;
  const named = (name: string) => scene.actors[0].layers.find((layer) => layer.name === name);
  const primitivesOf = ({ texture }) => [...texture.lines, ...texture.patches, ...texture.areaPoints];

  // One eye lies on a plane of its own, and the head is a dome.
  const eyes = named('Eyes');
  eyes.planes = [...eyes.planes, { normal: vector(0, 0, 1), depth: -0.3 }];
  for (const each of primitivesOf(eyes))
    if ((each.points?.[0] ?? each).x > 256) Object.assign(each, { subLayer: 1, subLayerRight: 1 });
  const dome = ({ x, y }) => 0.15 * (Math.hypot(x - 256, y - 190) / 130) ** 2 - 0.15;
  for (const each of primitivesOf(named('Head'))) {
    if (each.points) for (const [at, profile] of each.profiles.entries()) profile.depth = dome(each.points[at]);
    else each.depth = dome(each);
  }
  scene.camera = [key(0, { ...restCamera, position: vector(0.15, 0.05, 0) })];
  const flat = { ...(await sample('Fox')).project.scenes[0], camera: scene.camera };

  const shown = await (await play(page, site, bundle))(30.5);
  expect(psnr(renderFrame(flat, 30.5, {}), shown)).toBeLessThan(30);
});

test('a picture ends at its edge where its mesh goes on, and its mesh cuts it smoothly', async ({ page, site }) => {
  const size = { width: 96, height: 96 };
  const logo = paint(32, 32, (x) => [255, 8 * x, 0, 255]);
  const source = { picture: pictureId(logo), x: 32, y: 32, width: 32, height: 32 };
  const nodes = [
    [4, 4],
    [92, 4],
    [92, 20],
    [20, 92],
    [4, 92],
  ].map(([x, y]) => ({ x, y }));
  const layer = createLayer('Logo', { look: 'picture', source, mesh: { nodes, boundary: null, grid: null } });
  const actor = createActor('Surface', size, 2, { layers: [layer] });
  actor.tracks.nodes[layer.id] = [0, 1].map((end) =>
    key(
      9 * end,
      nodes.map(({ y }) => ({ x: (end * y) / 16, y: 0 })),
    ),
  );
  const scene = createScene('Stage', size, { frameCount: 10, actors: [actor] });

  const shown = await (
    await play(page, site, { project: createProject([scene]), pictures: { [source.picture]: logo } })
  )(4.5, 192);
  expect([pixel(shown, 30, 30)[3], pixel(shown, 80, 80)[3], pixel(shown, 130, 126)[3]]).toEqual([0, 255, 0]);
});
