import { expect, test } from 'vitest';
import { linkToArt } from '../editing/art/reimport.ts';
import { createBitmap } from '../image/bitmap.ts';
import { renderFrame } from '../render/renderFrame.ts';
import { readDocument, writeDocument } from './archive.ts';
import { createActor, createLayer, createProject, createScene } from './create.ts';
import { resolveReferences } from './references.ts';

const size = { width: 8, height: 8 };
const pictures = { dot: createBitmap(8, 8) };
const corners = [
  { x: 1, y: 1 },
  { x: 7, y: 1 },
  { x: 1, y: 7 },
  { x: 7, y: 7 },
];
const color = [90, 128, 128];
const profile = { width: 1, farLeft: color, midLeft: color, midRight: color, farRight: color, depth: 0 };
const shape = { points: corners.slice(0, 2), heights: [0], subLayer: 0, subLayerRight: 0, contour: 'none' };
const ridgeProfile = { ...profile, width: undefined, widthLeft: 1, widthRight: 1, center: color };
const spot = { x: 4, y: 4, color, subLayer: 0, depth: 0 };
const texture = {
  ...size,
  level: 2,
  areaCell: 8,
  brightnessOrder: 0,
  lines: [
    { kind: 'edge', ...shape, profiles: [profile, profile] },
    { kind: 'ridge', ...shape, points: corners.slice(1, 3), profiles: [ridgeProfile, ridgeProfile] },
  ],
  splittings: [
    { ridge: { line: 1, end: 'start' }, branches: [{ kind: 'edge', line: 0, end: 'end' }, { kind: 'absent' }] },
  ],
  patches: [{ ...spot, radius1: 2, radius2: 1, angle: 0 }],
  areaPoints: [spot],
};
const keys = (value) => [{ frame: 0, value, easing: [0.4, 0, 0.6, 1] }];
const pose = { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0 } };
const layer = createLayer('Body', {
  id: 'body',
  groups: [{ id: 'all', name: 'All' }],
  span: { first: 0, last: 2 },
  source: { picture: 'dot', x: 0, y: 0, ...size },
  texture,
  mesh: { nodes: corners, boundary: [0, 1, 3, 2], grid: null },
  weights: corners.map(() => ({ shin: 0.5 })),
});
const actor = createActor('Figure', size, 2, {
  layers: [layer],
  skeleton: {
    name: '',
    orientation: 0,
    joiningPoints: [{ id: 'hip', x: 1, y: 1, bond: null }],
    polybones: [
      {
        id: 'leg',
        name: '',
        start: 'hip',
        end: null,
        bones: [{ id: 'shin', x: 6, y: 6, height: 0 }],
        layers: ['body'],
        influence: 0,
      },
    ],
  },
  tracks: {
    place: keys({ ...pose, offset: corners[0] }),
    bones: { shin: keys({ rotation: 0.1, stretch: 1, bend: 0 }) },
    joiningPoints: { hip: keys(corners[0]) },
    nodes: { body: keys(corners.map(() => corners[0])) },
  },
  dynamics: {
    springs: { leg: { frequency: 2, damping: 0.5, amount: 1 } },
    pins: [{ id: 'pin', bone: 'shin', x: 6, y: 6, first: 0, last: 1, side: 1, turn: 0 }],
    turns: { shin: [0, 0.1, 0] },
  },
});
const scene = createScene('Scene', size, {
  frameCount: 3,
  background: color,
  camera: keys(pose),
  actors: [linkToArt(actor, 1)],
});
const text = new TextDecoder().decode(writeDocument(createProject([scene])));

function pathsIn(value, path = []) {
  const parts = typeof value === 'object' && value ? Object.keys(value) : [];
  return [path, ...parts.flatMap((name) => pathsIn(value[name], [...path, name]))];
}

function opened(path, bad) {
  const json = JSON.parse(text);
  path.slice(0, -1).reduce((holder, name) => holder[name], json.project)[path.at(-1)] = bad;
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const project = resolveReferences(readDocument(Buffer.from(JSON.stringify(json)), warn), pictures, warn);
  return { project, warnings };
}

test('with nonsense in any one place, a project says so, opens and is drawn', () => {
  // The list of scenes and its only item are all that there is to open.
  const paths = pathsIn(JSON.parse(text).project).filter((path) => path[0] === 'metadata' || path.length > 2);
  expect(paths.length).toBeGreaterThan(300);
  // Of places that differ only in their numbers, the last stands for all.
  for (const path of new Map(paths.map((each) => [each.join().replace(/\d+/g, ''), each])).values()) {
    const { project, warnings } = opened(path, { wrong: true });
    expect(warnings, path.join()).not.toEqual([]);
    if (path.length > 6) expect(project.scenes[0].actors[0].layers, path.join()).toHaveLength(1);
    expect(() => renderFrame(project.scenes[0], 1, pictures), path.join()).not.toThrow();
  }
});

test('what has a place in a list keeps it, and takes what it lacks from its neighbour', () => {
  const inLayer = ['scenes', 0, 'actors', 0, 'layers', 0];
  const { project, warnings } = opened([...inLayer, 'texture', 'lines', 0, 'profiles', 1, 'midLeft', 0], null);
  expect(project.scenes[0].actors[0].layers[0].texture).toEqual(texture);
  expect(warnings).toEqual([
    'scenes[0].actors[0].layers[0].texture.lines[0].profiles[1].midLeft[0] was null, and is now 90',
  ]);

  const lineless = opened([...inLayer, 'texture', 'lines', 0], 'line').project.scenes[0].actors[0].layers[0].texture;
  expect(lineless).toEqual({ ...texture, lines: texture.lines.slice(1), splittings: [] });
});

test('without a scene there is nothing to open', () => {
  expect(() => opened(['scenes'], 'none')).toThrow('holds no scene');
});
