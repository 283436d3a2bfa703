import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { createRendering } from '../../../shared/export/rendering.ts';
import { drawListAt } from '../../../shared/runtime/frames.ts';
import { restCamera } from '../../../shared/runtime/tracks.ts';
import { gltfProblems } from '../../../tests/support/gltf.ts';
import { slidingBadge } from '../../../tests/support/slidingBadge.ts';
import { encodeGlb } from './glb.ts';

/** The badge bends and slides under a turning camera. Behind it, a faint copy without a mesh comes and goes. */
function clipOf(frameCount: number) {
  const { project, pictures } = slidingBadge();
  const scene = { ...project.scenes[0], frameCount };
  const [actor] = scene.actors;
  const [badge] = actor.layers;
  const planes = [{ normal: { x: 0, y: 0, z: 1 }, depth: 0.2 }];
  const ghost = { ...badge, id: 'ghost', name: 'Ghost', mesh: null, opacity: 0.5, span: { first: 2, last: 3 }, planes };
  actor.layers.push(ghost, { ...badge, id: 'hidden', name: 'Hidden', visible: false });
  const keys = (from, to) =>
    [from, to].map((value, key) => ({ frame: key * (frameCount - 1), value, easing: 'linear' }));
  const offsets = (x: number) => badge.mesh.nodes.map((_, node) => ({ x: node === 2 ? x : 0, y: 0 }));
  actor.tracks.nodes[badge.id] = keys(offsets(0), offsets(12));
  scene.camera = keys(restCamera, { ...restCamera, rotation: { x: 0, y: 0.1, z: 0.5 } });
  return createRendering(scene, pictures, {
    format: 'glb',
    first: 0,
    last: frameCount - 1,
    scale: 2,
    background: [9, 9, 9],
  });
}

async function load(bytes: Uint8Array) {
  const loader = new GLTFLoader().register(() => ({ name: 'no pictures', loadTexture: async () => null }));
  return loader.parseAsync(Uint8Array.from(bytes).buffer, '');
}

test('it is valid, and three.js sees each layer where and when Sinew draws it', async () => {
  const rendering = clipOf(6);
  const { bytes, warnings } = await encodeGlb(rendering, () => {});
  expect(await gltfProblems(bytes)).toEqual([]);
  expect(warnings).toEqual(['Layer "Hidden" is left out, as it does not show in these frames.']);

  const { scene, animations, cameras } = await load(bytes);
  expect(animations[0].duration).toBeCloseTo(6 / 30);
  expect(scene.getObjectByName('Ghost').material).toMatchObject({ opacity: 0.5, isMeshBasicMaterial: true });
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(animations[0]).setLoop(LoopOnce, 1).play();
  for (const frame of rendering.frames) {
    mixer.setTime((frame + 1e-4) / 30);
    scene.updateMatrixWorld();
    const staged = drawListAt(rendering.scene, frame, {}, { scale: 2 }).items;
    const shown = scene.children.filter(({ isMesh, scale }) => isMesh && scale.x > 0);
    expect(shown.sort((a, b) => a.position.z - b.position.z).map(({ name }) => name)).toEqual([
      'Background',
      ...staged.map(({ layer }) => layer.name),
    ]);
    for (const { layer, placement } of staged) {
      const mesh = scene.getObjectByName(layer.name);
      const { index, attributes, boundingSphere } = mesh.geometry;
      const { uv } = attributes;
      // By which three.js sorts, from whatever side it looks.
      expect(mesh.localToWorld(boundingSphere.center.clone())).toMatchObject({ x: 0, y: 0 });
      for (const node of new Set(index.array)) {
        const seen = mesh.localToWorld(mesh.getVertexPosition(node, new Vector3())).project(cameras[0]);
        const drawn = { x: 0, y: 0 };
        placement.place(uv.getX(node) * 65, uv.getY(node) * 49, 0, 0, drawn);
        expect(Math.hypot((1 + seen.x) * 65 - drawn.x, (1 - seen.y) * 49 - drawn.y)).toBeLessThan(0.2);
        expect(Math.abs(seen.z)).toBeLessThan(1);
      }
    }
  }
});

test('a long motion needs no more shapes than its mesh has ways to move', async () => {
  const { scene } = await load((await encodeGlb(clipOf(300), () => {})).bytes);
  expect(scene.getObjectByName('Badge').morphTargetInfluences.length).toBeLessThanOrEqual(8);
});
