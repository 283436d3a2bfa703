import { expect, test } from 'vitest';
import { emptyTexture, sceneOf, still } from '../../tests/support/rigs.ts';
import { createActor, createLayer, createProject } from '../document/create.ts';
import type { Layer, Tracks } from '../document/document.ts';
import { stsWarnings, usualFormat } from './losses.ts';

const source = { picture: 'p', x: 0, y: 0, width: 8, height: 8 };
const mesh = { nodes: [{ x: 0, y: 0 }], boundary: null, grid: null };

function needs(fields: Partial<Layer>, nodes: Tracks['nodes'] = {}) {
  const actor = createActor('', source, 2, { layers: [createLayer('', { id: 'skin', source, ...fields })] });
  actor.tracks.nodes = nodes;
  return usualFormat(createProject([sceneOf([actor])])) === 'meshpack';
}

test('an .sts does for primitives, for what is yet to be vectorized, and for what does not show', () => {
  const plain = [{}, { texture: emptyTexture, mesh }, { look: 'picture', visible: false }] as const;
  expect(plain.filter((fields) => needs(fields))).toEqual([]);
});

test('whatever an .sts would show differently needs meshes', () => {
  const rich = [
    { look: 'picture' },
    { opacity: 0.5 },
    { span: { first: 0, last: 1 } },
    { mesh, weights: [{}] },
    { mesh, source: null },
  ];
  expect(rich.filter((fields) => !needs(fields))).toEqual([]);
  expect(needs({ mesh }, { skin: still([{ x: 1, y: 0 }]) })).toBe(true);
});

test('what is said of many layers is said once', () => {
  const layers = ['Sky', 'Sea', 'Sun'].map((name) =>
    createLayer(name, { source, texture: emptyTexture, look: 'picture', opacity: name === 'Sea' ? 0.5 : 1 }),
  );
  expect(stsWarnings(createProject([sceneOf([createActor('', source, 2, { layers })])]))).toEqual([
    'Layer “Sky” will be synthesized: the stream holds no pictures. The same goes for “Sea”, “Sun”.',
    'Layer “Sea” will be opaque: the stream has no opacity.',
  ]);
});
