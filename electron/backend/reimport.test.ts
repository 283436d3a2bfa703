import { expect, test } from 'vitest';
import { withKeys } from '../../shared/editing/animating/keys.ts';
import { cutLayer } from '../../shared/editing/art/cut.ts';
import { applyRepainting, removeLayer, reorderLayer } from '../../shared/editing/art/layers.ts';
import { describeMerge, mergeArt, mergeArtInto } from '../../shared/editing/art/reimport.ts';
import { changeLayer, patch } from '../../shared/editing/change.ts';
import { addNode } from '../../shared/editing/meshes/mesh.ts';
import { startPolybone } from '../../shared/editing/rigging/skeleton.ts';
import { pixel } from '../../tests/support/hostPictures.ts';
import { block, psdOf } from '../../tests/support/layeredFiles.ts';
import { still } from '../../tests/support/rigs.ts';
import { loadBundle } from './load.ts';
import { reimport } from './reimport.ts';

const [red, green, blue] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const [paper, body, arm, hat] = [
  block('Paper', [0, 0, 32, 32], [255, 255, 255]),
  block('Body', [0, 0, 16, 32], red),
  block('Arm', [16, 8, 16, 8], blue),
  block('Hat', [0, 0, 16, 4], green),
];
const fileOf = (layers, width = 32) => ({ name: 'art.psd', bytes: psdOf(width, 32, layers) });
const names = (actor) => actor.layers.map(({ name }) => name);
const named = (actor, name) => actor.layers.find((layer) => layer.name === name);

/** Imported, and then: paper deleted, hat renamed and sent back, hand cut off, body meshed, arm rigged and keyed. */
async function workedOn() {
  const { project, pictures } = await loadBundle(fileOf([paper, body, arm, hat]), { warn: () => {} });
  const [scene] = project.scenes;
  let [actor] = scene.actors;
  const [paperId, bodyId, armId, hatId] = actor.layers.map(({ id }) => id);
  actor = reorderLayer(
    changeLayer(removeLayer(actor, paperId), hatId, (layer) => patch(layer, { name: 'Cap' })),
    hatId,
    0,
  );
  actor = startPolybone(
    addNode(actor, bodyId, { x: 1, y: 1 }),
    { kind: 'point', point: { x: 16, y: 12 }, bond: null },
    { x: 30, y: 12 },
    [armId],
  );
  const bone = { kind: 'bones', id: actor.skeleton.polybones[0].bones[0].id } as const;
  actor = withKeys(actor, bone, still({ rotation: 1, stretch: 1, bend: 0 }));
  const hand = [
    { x: 26, y: 0 },
    { x: 40, y: 0 },
    { x: 40, y: 30 },
    { x: 26, y: 30 },
  ];
  const cut = cutLayer(named(actor, 'Arm'), hand, 'rounded', pictures);
  actor = applyRepainting(actor, named(actor, 'Arm'), cut.layers);
  Object.assign(pictures, cut.pictures);

  async function again(into, layers) {
    const result = await reimport(fileOf(layers), into, pictures);
    Object.assign(pictures, result.pictures);
    return mergeArt(into, result.fresh);
  }
  return { scene: { ...scene, actors: [actor] }, actor, pictures, again };
}

test('an unchanged file changes nothing, whatever has been done since', async () => {
  const { actor, again } = await workedOn();
  expect(await again(actor, [paper, body, arm, hat])).toBe(actor);
});

test('repainted layers take their new pixels, are cut as before, and keep the rig and the keys', async () => {
  const { actor, pictures, again } = await workedOn();
  const repainted = [paper, block('Body', [0, 2, 16, 30], blue), block('Arm', [16, 8, 16, 8], green), hat];
  const merged = await again(actor, repainted);
  expect(merged.layers.map(({ id, mesh }) => [id, mesh])).toEqual(actor.layers.map(({ id, mesh }) => [id, mesh]));
  expect([merged.skeleton, merged.tracks]).toEqual([actor.skeleton, actor.tracks]);
  expect(describeMerge(actor, merged)).toEqual(['repainted: "Body", "Arm", "Part 1"']);
  const { source } = named(merged, 'Part 1');
  expect([source.x, source.width, pixel(pictures[source.picture], 2, 2)]).toEqual([26, 6, [...green, 255]]);
  expect(named(merged, 'Arm').source.width).toBeLessThan(16);
  expect(await again(merged, repainted)).toBe(merged);
});

test('a piece stays a piece when the rest has been deleted', async () => {
  const { actor, again } = await workedOn();
  const repainted = [paper, body, block('Arm', [16, 8, 16, 8], green), hat];
  const merged = await again(removeLayer(actor, named(actor, 'Arm').id), repainted);
  expect([names(merged), named(merged, 'Part 1').source.x]).toEqual([['Cap', 'Body', 'Part 1'], 26]);
});

test('layers that are new, renamed, regrouped, reordered or gone are followed', async () => {
  const { actor, again } = await workedOn();
  const belt = block('Belt', [0, 20, 16, 2], green);
  const added = await again(actor, [paper, { name: 'Trunk', children: [{ ...body, name: 'Torso' }, belt] }, arm, hat]);
  expect(names(added)).toEqual(['Cap', 'Torso', 'Belt', 'Arm', 'Part 1']);
  expect(named(added, 'Torso')).toMatchObject({ id: named(actor, 'Body').id, groups: [{ name: 'Trunk' }] });
  expect(names(await again(actor, [paper, arm, body, hat]))).toEqual(['Arm', 'Part 1', 'Body', 'Cap']);

  const without = await again(actor, [paper, arm, hat]);
  expect(named(without, 'Body')).toEqual({ ...named(actor, 'Body'), visible: false });
  expect(await again(without, [paper, arm, hat])).toBe(without);
  expect(named(await again(without, [paper, body, arm, hat]), 'Body')).toEqual(named(actor, 'Body'));
});

test('a wider canvas widens the actor, and the scene that had its size', async () => {
  const { scene, actor, pictures } = await workedOn();
  const { fresh } = await reimport(fileOf([paper, body, arm, hat], 48), actor, pictures);
  expect(mergeArtInto(scene, actor.id, fresh)).toMatchObject({ width: 48, actors: [{ width: 48 }] });
});
