import { expect, test } from 'vitest';
import { emptyTexture, riggedActor, sceneOf, still } from '../../../tests/support/rigs.ts';
import { createLayer, createProject } from '../../document/create.ts';
import type { Easing, Layer, Scene } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import { distance } from '../../geometry/vector.ts';
import { drawListAt } from '../../runtime/frames.ts';
import { restCamera, restPlace } from '../../runtime/tracks.ts';
import { decodeSts } from './decode.ts';
import { encodeSts } from './encode.ts';

const encode = (scene: Scene) => encodeSts(createProject([scene]));
const spine = {
  joints: [
    [0.3, 50.1],
    [70.7, 45],
    [130, 55.2],
    [200, 50],
  ],
};
const ease: Easing = [0.45, 0, 0.55, 1];
const swing = (frame: number, rotation: number, easing: Easing = ease) => ({
  frame,
  value: { rotation, stretch: 1, bend: 0 },
  easing,
});

test('baked easing stays within a quarter pixel everywhere, with fewer keys than frames', () => {
  const actor = riggedActor([spine]);
  actor.tracks.bones = {
    'chain0.0': [swing(0, -0.2), swing(60, 0.21, 'hold'), swing(70, 0.1), swing(130, 0)],
    'chain0.1': [
      swing(5, 0.3, [0.3, -0.4, 0.6, 1.5]),
      { ...swing(80, -0.4), value: { rotation: -0.4, stretch: 1.3, bend: 9.1 } },
    ],
    'chain0.2': [swing(0, 0), swing(99, 0.7)],
  };
  actor.tracks.place = [
    { frame: 0, value: restPlace, easing: ease },
    { frame: 90, value: { ...restPlace, rotation: { x: 0, y: 0.4, z: 0 } }, easing: ease },
  ];
  const camera = [
    { frame: 0, value: restCamera, easing: ease },
    { frame: 90, value: { ...restCamera, position: { x: 0.01, y: 0, z: 0.2 } }, easing: ease },
  ];
  const scene = sceneOf([actor], { frameCount: 100, camera });
  const { bytes, warnings } = encode(scene);
  const [decoded] = decodeSts(bytes).scenes;
  let worst = 0;
  for (let frame = 0; frame < 100; frame++) {
    const [wanted, given] = [scene, decoded].map((each) => drawListAt(each, frame).items[0].placement);
    for (let point = 0; point < 21 * 11; point++) {
      const [a, b] = [
        { x: 0, y: 0 },
        { x: 0, y: 0 },
      ];
      wanted.place((point % 21) * 10, Math.floor(point / 21) * 10, 0, 0, a);
      given.place((point % 21) * 10, Math.floor(point / 21) * 10, 0, 0, b);
      worst = Math.max(worst, distance(a, b));
    }
  }
  expect(warnings).toEqual([]);
  expect(worst).toBeLessThanOrEqual(0.25);
  expect(worst).toBeGreaterThan(0.1);
  const [first] = Object.values(decoded.actors[0].tracks.bones);
  expect(first.length).toBeLessThan(75);
  expect(first.filter(({ frame }) => frame >= 60 && frame <= 70).map(({ easing }) => easing)).toEqual([
    'hold',
    'linear',
  ]);
});

test('a repeated cycle costs far less than the first', () => {
  const sizeOf = (cycles: number) => {
    const actor = riggedActor([spine]);
    actor.tracks.bones['chain0.0'] = Array.from({ length: 2 * cycles + 1 }, (_, key) =>
      swing(key * 20, key % 2 ? 0.31 : -0.2),
    );
    return encode(sceneOf([actor], { frameCount: 40 * cycles + 1 })).bytes.length;
  };
  expect(sizeOf(10) - sizeOf(1)).toBeLessThan(sizeOf(1) - sizeOf(0));
});

test('copies of a polybone take under a byte each, and are merged again', () => {
  const layers = Array.from({ length: 9 }, (_, index) => createLayer('', { id: `${index}`, texture: emptyTexture }));
  const driving = (count: number) =>
    encode(sceneOf([{ ...riggedActor([{ ...spine, layers: layers.slice(0, count).map(({ id }) => id) }]), layers }]))
      .bytes;
  expect(driving(9).length - driving(1).length).toBeLessThan(8);
  const [actor] = decodeSts(driving(9)).scenes[0].actors;
  expect(actor.skeleton.polybones.map((polybone) => polybone.layers)).toEqual([actor.layers.map(({ id }) => id)]);
});

const mesh = { nodes: [{ x: 0, y: 0 }], boundary: null, grid: null };

test.each<[Partial<Layer>, RegExp, number]>([
  [{ visible: false }, /“skin” is hidden/, 0],
  [{ texture: null }, /“skin” has not been vectorized/, 0],
  [{ opacity: 0.5 }, /“skin” will be opaque/, 1],
  [{ look: 'picture', source: { picture: 'p', x: 0, y: 0, width: 1, height: 1 } }, /“skin” will be synthesized/, 1],
  [{ span: { first: 2, last: 4 } }, /“skin” will show in every frame/, 1],
  [{ mesh }, /“skin” loses its mesh, which/, 1],
])('a layer with %o is warned of', (fields, warning, layerCount) => {
  const { bytes, warnings } = encode(sceneOf([riggedActor([spine], fields)]));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(decodeSts(bytes).scenes[0].actors[0].layers).toHaveLength(layerCount);
});

test('node keys, cut texts, odd rates and dates are warned of', () => {
  const actor = riggedActor([], { mesh });
  actor.tracks.nodes.skin = still([{ x: 1, y: 0 }]);
  const project = createProject([sceneOf([actor], { frameRate: 29.97 })], '狐'.repeat(6));
  project.metadata.date = -5;
  const { bytes, warnings } = encodeSts(project);
  expect(warnings).toEqual(
    [/keys of its nodes/, /date/, /title/, /30 frames a second/].map((part) => expect.stringMatching(part)),
  );
  expect(decodeSts(bytes)).toMatchObject({
    metadata: { title: '狐'.repeat(5), date: null },
    scenes: [{ frameRate: 30 }],
  });
});

test.each<[Partial<Scene>, string]>([
  [{ width: 4096 }, 'the width of scene “scene” is 4096, but an .sts stream holds only 1 to 4095'],
  [{ scaledSize: { width: 1, height: 5000 } }, 'the scaled height of scene “scene” is 5000'],
  [{ frameCount: 65536 }, 'the number of frames of scene “scene” is 65536'],
  [{ actors: Array(256).fill(riggedActor([])) }, 'the number of actors of scene “scene” is 256'],
  [
    { camera: still({ ...restCamera, position: { x: Number.NaN, y: 0, z: 0 } }) },
    'a value at frame 0 of scene “scene” is NaN',
  ],
  [
    {
      actors: [
        riggedActor([
          {
            joints: [
              [0, 0],
              [1e12, 0],
            ],
          },
        ]),
      ],
    },
    'a length in the skeleton of actor “actor”',
  ],
])('past a limit it refuses: %#', (fields, message) => {
  expect(() => encode(sceneOf([], fields))).toThrow(InputError);
  expect(() => encode(sceneOf([], fields))).toThrow(message);
});

test('more scenes than the header can count still decode', () => {
  const { bytes } = encodeSts(createProject(Array(300).fill(sceneOf([]))));
  expect(decodeSts(bytes).scenes).toHaveLength(300);
});
