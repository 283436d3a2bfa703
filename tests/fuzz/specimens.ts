import type { TimedMeshes } from '../../shared/codecs/mesh2d/sequence.ts';
import { createLayer, pictureId } from '../../shared/document/create.ts';
import type { Bundle, Key } from '../../shared/document/document.ts';
import { coveringGrid, gridNodes } from '../../shared/document/mesh/uniform.ts';
import { restCamera, restPlace } from '../../shared/runtime/tracks.ts';
import { paint } from '../support/hostPictures.ts';
import { specimenProject } from '../support/specimens.ts';

/* Files as small as can be that still use every part of their format. */

const keys = <Value>(...values: Value[]): Key<Value>[] =>
  values.map((value, at) => ({ frame: 3 * at, value, easing: at === 0 ? [0.4, 0, 0.6, 1] : 'linear' }));

/** Primitives of every kind moved by bones, and a picture moved by a mesh, under a moving camera. */
export function everything(): Bundle {
  const project = specimenProject();
  const [scene] = project.scenes;
  const [actor] = scene.actors;
  const [drawn] = actor.layers;
  Object.assign(scene, { id: 'scene', frameCount: 4, background: [9, 9, 9] });
  [actor.id, drawn.id] = ['actor', 'drawn'];

  const lines = drawn.texture?.lines ?? [];
  const corners = [
    [2, 2],
    [94, 2],
    [94, 62],
    [2, 62],
    [2, 2],
  ].map(([x, y]) => ({ x, y }));
  const [edge] = lines.filter((line) => line.kind === 'edge');
  const stripe = { width: 1, center: edge.profiles[0].farLeft, depth: 0 };
  lines.push(
    {
      ...edge,
      contour: 'outsideLeft',
      points: corners,
      heights: [0, 1, 0, 0],
      profiles: corners.map(() => edge.profiles[0]),
    },
    {
      kind: 'stripe',
      subLayer: 0,
      points: [
        { x: 10, y: 40 },
        { x: 30, y: 44 },
      ],
      heights: [2],
      profiles: [stripe, stripe],
    },
  );

  const bitmap = paint(6, 4, (x, y) => [40 * x, 60 * y, 0, 255]);
  const source = { picture: pictureId(bitmap), x: 20, y: 30, width: 6, height: 4 };
  const mesh = coveringGrid(source, 4);
  const weights = mesh.nodes.map(() => ({ bone: 0.5 }));
  const span = { first: 0, last: 3 };
  actor.layers.push(createLayer('Photo', { id: 'photo', look: 'picture', source, mesh, weights, span }));

  const { joiningPoints, polybones } = actor.skeleton;
  const bones = [{ id: 'tip', x: 60, y: 20, height: 2 }];
  polybones[0].layers = ['drawn', 'photo'];
  joiningPoints.push({ id: 'knee', x: 30, y: 48, bond: 'limb' });
  polybones.push({ id: 'tail', name: 'Tail', start: 'knee', end: null, bones, layers: ['drawn'], influence: 30 });

  const moved = { x: 0.02, y: 0, z: 0.1 };
  scene.camera = keys(restCamera, { ...restCamera, position: moved });
  actor.tracks.place = keys(restPlace, { ...restPlace, rotation: moved });
  actor.tracks.joiningPoints.root = keys({ x: 0, y: 0 }, { x: 2, y: 1 });
  actor.tracks.nodes.photo = keys(...[0, 2].map((x) => mesh.nodes.map((_, node) => ({ x, y: node % 2 }))));
  actor.dynamics = {
    springs: { tail: { frequency: 2, damping: 0.5, amount: 1 } },
    pins: [{ id: 'pin', bone: 'tip', x: 60, y: 20, first: 0, last: null, side: 1, turn: 0 }],
    turns: { tip: [0, 0.1, 0.05, 0] },
  };
  return { project, pictures: { [source.picture]: bitmap } };
}

const moving = (rest: Float64Array) =>
  [0, 1, 9].map((reach) => rest.map((value, at) => value + (reach * (at % 3)) / 2));

/** A Delaunay mesh with a bay in its outline, and then a grid. */
export const twoMeshes: TimedMeshes = {
  frameRate: 25,
  sequences: [
    {
      boundary: [0, 1, 2, 3, 4],
      grid: null,
      frames: moving(Float64Array.of(0, 0, 90, 0, 50, 30, 80, 60, 0, 60, 20, 20)),
    },
    {
      boundary: null,
      grid: { columns: 3, rows: 2, split: 2 },
      frames: moving(gridNodes(3, 2, { width: 20, height: 30 })),
    },
  ],
};

export const obj = Buffer.from(`o Flügel
v 0 0 0
v 1.5 0 0
v 1.5 0.25 0
v 0 0.25 -0.001
f 1 2 3 4
v 1 1e1 1 1 0 0
vt 0 1
vn 0 \\
0 1
g b
f -1/1/1 2/1 \\
3//1 4 1
`);

export const textPly = Buffer.from(`ply
format ascii 1.0
comment TextureFile skin.png
element note 1
property list uchar short words
element vertex 4
${['uchar red', 'uchar green', 'uchar blue', 'double z', 'float x', 'short y', 'float s', 'float t'].map((each) => `property ${each}`).join('\n')}
element face 1
property int flags
property list ushort uint vertex_index
end_header
2 7 8
1 0 0 0.5 0 -2 0 0
0 1 0 0.5 1.25 -2 1 0
0 0 1 0.5 1.25 3 1 1
1 1 1 0.5 0 3 0 1
-1 4 0 1 2 3
`);
