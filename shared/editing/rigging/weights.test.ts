import { describe, expect, test } from 'vitest';
import { figureBundle } from '../../../tests/support/figure.ts';
import { riggedActor, sceneOf, still } from '../../../tests/support/rigs.ts';
import { decodeMeshpack } from '../../codecs/meshpack/decode.ts';
import { encodeMeshpack } from '../../codecs/meshpack/encode.ts';
import { decodeSts } from '../../codecs/sts/decode.ts';
import { encodeSts } from '../../codecs/sts/encode.ts';
import { createProject } from '../../document/create.ts';
import { coveringGrid } from '../../document/mesh/uniform.ts';
import { distance } from '../../geometry/vector.ts';
import { drawListAt } from '../../runtime/frames.ts';
import { nodesAt } from '../../runtime/nodeMotion.ts';
import { vectorizeActor } from '../art/vectorizeActor.ts';
import { changeLayer } from '../change.ts';
import { designMesh } from '../meshes/designMesh.ts';
import { addNode, removeMesh, removeNodes, setMesh } from '../meshes/mesh.ts';
import { assignLayers } from './assign.ts';
import { areaAbove } from './contours.ts';
import { fitHumanoid } from './humanoid.ts';
import { softShares } from './neighbours.ts';
import { paintWeights, setWeight, weightsInForce } from './paint.ts';
import { coversOf, silhouetteOf } from './silhouette.ts';
import { patchPolybone, removeBone } from './skeleton.ts';
import { replaceSkeleton } from './wholeSkeleton.ts';

function placer(actor) {
  const [{ placement }] = drawListAt(sceneOf([actor]), 0).items;
  return (x: number, y: number) => {
    const out = { x, y };
    placement.place(x, y, 0, 0, out);
    return out;
  };
}
const shiftOf = (actor, x: number, y: number) => distance(placer(actor)(x, y), { x, y });

describe('automatic weights', () => {
  const { project, pictures } = figureBundle();
  const [plain] = project.scenes[0].actors;
  const [{ id: layer, source }] = plain.layers;
  const covers = coversOf(plain, pictures);
  const rigged = assignLayers(replaceSkeleton(plain, fitHumanoid(silhouetteOf(plain, covers)).polybones), covers);
  const turning = (name: string) => {
    const [{ id }] = rigged.skeleton.polybones.find((polybone) => polybone.name === name).bones;
    return { ...rigged, tracks: { ...rigged.tracks, bones: { [id]: still({ rotation: 1, stretch: 1, bend: 0 }) } } };
  };
  const { texture } = vectorizeActor(plain, pictures).layers[0];
  const vectorized = (actor) => changeLayer(actor, layer, (old) => ({ ...old, texture }));
  const mesh = designMesh(pictures[source.picture], source, 0.9);
  const kicking = turning('Left leg');

  test('a leg does not pull the other across the gap, by the outline of the primitives or of the mesh', () => {
    expect(shiftOf(kicking, 85, 140)).toBeGreaterThan(0.5);
    for (const actor of [vectorized(kicking), setMesh(kicking, layer, mesh)]) {
      expect(shiftOf(actor, 85, 140)).toBe(0);
      expect(shiftOf(actor, 75, 140)).toBeGreaterThan(35);
    }
  });

  test('a thin arm leaves the flank of the body, which leaves the hand', () => {
    const waving = turning('Left arm');
    expect(shiftOf(waving, 60, 72)).toBeGreaterThan(5);
    expect(shiftOf(vectorized(waving), 60, 72)).toBeLessThan(2);
    const place = placer(vectorized(waving));
    expect(distance(place(14, 51), place(14, 61))).toBeCloseTo(10, 1);
  });

  test('nothing jumps within the figure, with a range or without', () => {
    const { id } = kicking.skeleton.polybones.find(({ name }) => name === 'Left leg');
    for (const influence of [0, 15]) {
      const place = placer(vectorized(patchPolybone(kicking, id, { influence })));
      const steps = covers.get(layer).map(({ x, y }) => distance(place(x, y), place(x + 0.05, y + 0.05)));
      expect(Math.max(...steps)).toBeLessThan(0.5);
    }
  });

  test('a decoded .sts has the same', () => {
    const actor = vectorized(kicking);
    const [decoded] = decodeSts(encodeSts(createProject([sceneOf([actor])])).bytes).scenes[0].actors;
    const [before, after] = [actor, decoded].map(placer);
    expect(Math.max(...covers.get(layer).map(({ x, y }) => distance(before(x, y), after(x, y))))).toBeLessThan(0.25);
  });

  test('a soft selection spreads up a leg, and not across to the other', () => {
    const near = (x: number, y: number) => {
      const ways = mesh.nodes.map((node) => distance(node, { x, y }));
      return ways.indexOf(Math.min(...ways));
    };
    const shares = softShares(mesh, [near(76, 145)], 30);
    expect(shares[near(76, 145)]).toBe(1);
    expect(shares[near(76, 133)]).toBeGreaterThan(0.3);
    expect(shares[near(84, 145)]).toBe(0);
  });
});

describe('painted weights', () => {
  const mesh = coveringGrid({ x: 0, y: 30, width: 200, height: 40 }, 20);
  const bent = (rotation: number) =>
    riggedActor(
      [
        {
          joints: [
            [0, 50],
            [100, 50],
            [200, 50],
          ],
          poses: [{}, { rotation }],
        },
      ],
      { mesh },
    );
  const actor = bent(Math.PI / 2);
  const [upper, fore] = ['chain0.0', 'chain0.1'];
  const nodeAt = (x: number, y: number) => mesh.nodes.findIndex((node) => node.x === x && node.y === y);
  const [hand, elbow] = [nodeAt(180, 30), nodeAt(100, 70)];
  const only = (node: number, amount = 1) => mesh.nodes.map((_, at) => (at === node ? amount : 0));
  const posed = (edited, node: number) => nodesAt(edited, edited.layers[0], 0)[node];
  const inForce = (edited, node: number) => weightsInForce(edited, edited.layers[0])[node];
  const pinned = paintWeights(actor, 'skin', { mode: 'add', bone: upper }, only(hand));

  test('a node goes wholly with the bone that it is painted to, and the primitives there with it', () => {
    expect(shiftOf(actor, 180, 30)).toBeGreaterThan(100);
    expect(shiftOf(pinned, 180, 30)).toBeCloseTo(0);
    expect(distance(posed(pinned, hand), mesh.nodes[hand])).toBeCloseTo(0);
    expect(distance(posed(pinned, elbow), posed(actor, elbow))).toBeCloseTo(0);
  });

  test.each([Math.PI / 2, 2.5 * Math.PI])('an even blend turns half as far, and does not pinch (%f)', (rotation) => {
    const whole = setWeight(bent(rotation), 'skin', [elbow], upper, 1);
    const even = paintWeights(whole, 'skin', { mode: 'add', bone: fore }, only(elbow, 0.5));
    expect(distance(posed(even, elbow), { x: 100 - 20 * Math.SQRT1_2, y: 50 + 20 * Math.SQRT1_2 })).toBeCloseTo(0);
  });

  test('subtracting hands on, smoothing evens out, and erasing goes back', () => {
    const stroke = (stroke, amount: number) => paintWeights(pinned, 'skin', stroke, only(hand, amount));
    expect(inForce(stroke({ mode: 'subtract', bone: upper }, 0.25), hand)).toEqual({ [upper]: 0.75, [fore]: 0.25 });
    expect(inForce(stroke({ mode: 'smooth' }, 1), hand)[upper]).toBeCloseTo(1 / 5, 1);
    expect(stroke({ mode: 'erase' }, 1)).toEqual(actor);
    expect(inForce(setWeight(actor, 'skin', [hand], fore, 0.4), hand)[fore]).toBeCloseTo(0.4, 2);
  });

  test('they stay with their places as nodes come and go, and go with their bone or mesh', () => {
    const painted = ({ layers: [{ mesh, weights }] }) => mesh.nodes.filter((_, node) => weights[node][upper] === 1);
    const finer = coveringGrid({ x: 0, y: 30, width: 200, height: 40 }, 10);
    for (const edited of [
      removeNodes(pinned, 'skin', [0]),
      addNode(pinned, 'skin', { x: 5, y: 35 }),
      setMesh(pinned, 'skin', finer),
    ]) {
      expect(painted(edited)).toEqual([{ x: 180, y: 30 }]);
    }
    for (const edited of [removeBone(pinned, upper), removeMesh(pinned, 'skin')])
      expect(edited.layers[0].weights).toBeNull();
  });

  test('a .meshpack bakes them, and an .sts says that it cannot', async () => {
    expect(encodeSts(createProject([sceneOf([pinned])])).warnings.join()).toMatch(/“skin” loses its painted weights/);
    const bare = changeLayer(pinned, 'skin', (layer) => ({ ...layer, texture: null }));
    const unused = () => expect.unreachable();
    const { bytes } = await encodeMeshpack(
      { project: createProject([sceneOf([bare])]), pictures: {} },
      { encodePicture: unused },
    );
    const [decoded] = (await decodeMeshpack(bytes, unused)).project.scenes[0].actors;
    expect(shiftOf(decoded, 180, 30)).toBeLessThan(0.5);
    expect(shiftOf(decoded, 180, 70)).toBeGreaterThan(50);
  });
});

test('a contour cuts a triangle where its value passes the level', () => {
  const nodes = [
    { x: 0, y: 0 },
    { x: 8, y: 0 },
    { x: 0, y: 8 },
  ];
  expect(areaAbove(nodes, Uint32Array.of(0, 1, 2), [1, 0, 0.5], 0.75)).toEqual([
    [nodes[0], { x: 2, y: 0 }, { x: 0, y: 4 }],
  ]);
});
