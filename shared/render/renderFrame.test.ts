import { expect, test } from 'vitest';
import { still } from '../../tests/support/rigs.ts';
import { bundleFromPicture } from '../document/create.ts';
import { type Bitmap, createBitmap } from '../image/bitmap.ts';
import { drawList } from '../runtime/frames.ts';
import { restPose } from '../runtime/pose.ts';
import { restPlace } from '../runtime/tracks.ts';
import { paintExact } from './exact.ts';
import { paintMesh } from './paintMesh.ts';
import { renderFrame } from './renderFrame.ts';

function setUp() {
  const picture = createBitmap(21, 14);
  picture.data.forEach((_, at) => {
    picture.data[at] = at % 4 === 3 ? 255 : (at * 37) % 251;
  });
  const { project, pictures } = bundleFromPicture('noise', picture, 2);
  const [scene] = project.scenes;
  return { picture, pictures, scene, actor: scene.actors[0], layer: scene.actors[0].layers[0] };
}

const pixel = ({ width, data }: Bitmap, x: number, y: number) => [...data.subarray((y * width + x) * 4).subarray(0, 4)];
const triangle = {
  nodes: [
    { x: 0, y: 0 },
    { x: 20, y: 0 },
    { x: 0, y: 14 },
  ],
  boundary: null,
  grid: null,
};

test('a layer that is not yet vectorized shows its picture pixel for pixel, at any depth', () => {
  const { picture, pictures, scene, layer } = setUp();
  layer.planes = [{ normal: { x: 0.6, y: 0, z: 0.8 }, depth: 3 }];
  expect(renderFrame(scene, 0, pictures)).toEqual(picture);
});

test('a window is a part of the scaled frame, and the rest pose leaves out the keys', () => {
  const { picture, pictures, scene, actor } = setUp();
  actor.tracks.place = still({ ...restPlace, offset: { x: 3, y: 2 } });
  expect(pixel(renderFrame(scene, 0, pictures), 8, 7)).toEqual(pixel(picture, 5, 5));
  expect(paintExact(drawList({ scene, pose: { camera: null, actors: [restPose] }, pictures }), paintMesh)).toEqual(
    picture,
  );
  const part = renderFrame(scene, 0, pictures, { scale: 2, window: { x: 10, y: 8, width: 5, height: 4 } });
  expect([part.width, part.height]).toEqual([5, 4]);
  expect(pixel(part, 2, 1)).toEqual(pixel(renderFrame(scene, 0, pictures, { scale: 2 }), 12, 9));
});

test('the look picks between texture and picture, and opacity lets the background through', () => {
  const { picture, pictures, scene, layer } = setUp();
  const areaPoints = [{ x: 8, y: 8, color: [100, 0, 0] as [number, number, number], subLayer: 0, depth: 0 }];
  const primitives = { lines: [], splittings: [], patches: [], areaPoints };
  layer.texture = { width: 21, height: 14, level: 2, areaCell: 16, brightnessOrder: 0, ...primitives };
  expect(renderFrame(scene, 0, pictures, { look: 'picture' })).toEqual(picture);
  layer.opacity = 0.5;
  expect(pixel(renderFrame({ ...scene, background: [200, 0, 0] }, 0, pictures), 12, 9)).toEqual([150, 50, 50, 255]);
});

test('a mesh shows the picture within its triangles, or a wireframe when there is no picture', () => {
  const { picture, pictures, scene, layer } = setUp();
  layer.mesh = triangle;
  const drawn = renderFrame(scene, 0, pictures);
  expect([pixel(drawn, 4, 4), pixel(drawn, 18, 12)]).toEqual([pixel(picture, 4, 4), [0, 0, 0, 0]]);
  layer.source = null;
  const [wire, face, outside] = [
    [8, 0],
    [4, 4],
    [18, 12],
  ].map(([x, y]) => pixel(renderFrame(scene, 0, {}), x, y)[3]);
  expect([wire, face > 0 && face < 128, outside]).toEqual([255, true, 0]);
});
