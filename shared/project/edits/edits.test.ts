import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coveringGrid } from '../../mesh/uniform.ts';
import { createBitmap } from '../../raster/bitmap.ts';
import { poseSkeleton } from '../../rig/pose.ts';
import { assignLayers } from '../../rigging/assign.ts';
import { fitHumanoid } from '../../rigging/humanoid.ts';
import { shiftJoints } from '../../rigging/joints.ts';
import { mirrorPolybone } from '../../rigging/mirror.ts';
import { paintWeights } from '../../rigging/paint.ts';
import { coversOf, silhouetteOf } from '../../rigging/silhouette.ts';
import { suggestSkeleton } from '../../rigging/suggest.ts';
import { bundleFromPicture, createLayer } from '../create.ts';
import type { Actor, Project } from '../document.ts';
import { resolveReferences } from '../references.ts';
import { projectSchema } from '../schema.ts';
import { changeActor, changeLayer, changeScene, patch } from './change.ts';
import { record, redo, startHistory, undo } from './history.ts';
import { beginAnimating, keysOf, moveKeys, removeKeys, restValue, setEasing, setKey, type Track } from './keys.ts';
import { applyQuality, applyRepainting, layerAt, removeLayer, reorderLayer, setLayerDepth } from './layers.ts';
import { dissolveGroup, groupLayer, layerRows, moveRow } from './layerTree.ts';
import { addNode, moveNodes, removeNodes, setMesh } from './mesh.ts';
import {
  carrierOf,
  extendPolybone,
  moveJoint,
  removeBone,
  removePolybone,
  setBond,
  setDriven,
  splitBone,
  startPolybone,
} from './skeleton.ts';
import { clearWeights } from './weights.ts';
import { replaceSkeleton } from './wholeSkeleton.ts';

const picture = createBitmap(16, 16);
picture.data.fill(255, 0, 16 * 8 * 4);
const { project, pictures } = bundleFromPicture('Body', picture, 2);
const [scene] = project.scenes;
const [plain] = scene.actors;
const [body] = plain.layers;
const at = (x: number, y: number) => ({ x, y });
const cut = (actor: Actor, index = 0) => {
  const layer = actor.layers[index];
  return applyRepainting(actor, layer, [layer, createLayer('', { source: layer.source })]) as Actor;
};

/** A spine of two bones, and an arm that branches from its tip. */
function rigged() {
  let actor = startPolybone(plain, { kind: 'point', point: at(0, 0), bond: null }, at(10, 0), [body.id]);
  const spineId = actor.skeleton.polybones[0].id;
  actor = extendPolybone(actor, spineId, at(20, 0), []);
  actor = startPolybone(actor, { kind: 'tip', polybone: spineId }, at(20, 10), []);
  const [spine, arm] = actor.skeleton.polybones;
  const armStart = (edited: Actor) => poseSkeleton(edited, null).bones.get(arm.bones[0].id)?.from;
  return { actor, spine, arm, armStart };
}

describe('skeleton', () => {
  test('a branch moves with the tip at which it starts', () => {
    const { actor, spine, arm, armStart } = rigged();
    expect(spine.end).toBe(arm.start);
    expect(armStart(moveJoint(actor, spine.bones[1].id, at(25, 5)))).toEqual(at(25, 5));
    expect(armStart(moveJoint(actor, spine.bones[0].id, at(25, 5)))).toEqual(at(20, 0));
  });

  test('a branch stays in place, and carried, when that tip is deleted or built on', () => {
    const { actor, spine, arm, armStart } = rigged();
    for (const edited of [removeBone(actor, spine.bones[1].id), extendPolybone(actor, spine.id, at(30, 0), [])]) {
      expect(armStart(edited)).toEqual(at(20, 0));
      expect(carrierOf(edited.skeleton, arm)?.id).toBe(spine.id);
    }
    expect(removePolybone(actor, spine.id).skeleton.joiningPoints).toEqual([
      { id: arm.start, x: 20, y: 0, bond: null },
    ]);
  });

  test('nothing can be bonded to what it carries', () => {
    const { actor, spine, arm } = rigged();
    expect(setBond(actor, spine.start, arm.id)).toBe(actor);
    expect(setBond(actor, spine.start, spine.id)).toBe(actor);
  });
});

describe('mesh', () => {
  const meshed = [at(0, 0), at(10, 0), at(0, 10)].reduce((actor, point) => addNode(actor, body.id, point), plain);
  const track = { kind: 'nodes', id: body.id } as const;

  test('nodes land on half pixels, and never on each other', () => {
    expect(addNode(meshed, body.id, at(3.3, -0.1)).layers[0].mesh?.nodes[3]).toEqual(at(3.5, 0));
    expect(addNode(meshed, body.id, at(10.1, 0.2))).toBe(meshed);
    expect(moveNodes(meshed, body.id, [0], at(10, 0))).toBe(meshed);
  });

  test('keys follow the nodes that come and go', () => {
    const keyed = setKey(meshed, track, 0, [at(1, 1), at(2, 2), at(3, 3)]);
    const edited = removeNodes(addNode(keyed, body.id, at(9, 2)), body.id, [0]);
    expect(keysOf(edited, track)[0].value).toEqual([at(2, 2), at(3, 3), at(2, 2)]);
    expect(removeNodes(keyed, body.id, [0, 1, 2])).toEqual(plain);
  });

  test('an outline is kept whole', () => {
    const nodes = [at(4, 4), at(0, 0), at(0, 10), at(10, 10), at(10, 0)];
    const outlined = changeLayer(plain, body.id, (layer) => ({
      ...layer,
      mesh: { nodes, boundary: [1, 2, 3, 4], grid: null },
    }));
    expect(addNode(outlined, body.id, at(20, 5))).toBe(outlined);
    expect(removeNodes(outlined, body.id, [0]).layers[0].mesh?.boundary).toEqual([0, 1, 2, 3]);
  });
});

describe('keys', () => {
  const { actor, arm } = rigged();
  const track = { kind: 'bones', id: arm.bones[0].id } as const;
  const turned = (rotation: number) => ({ rotation, stretch: 1, bend: 0 });
  const keyed = setKey(setKey(actor, track, 10, turned(1)), track, 20, turned(2));
  const summary = (edited: Actor) => keysOf(edited, track).map(({ frame, value }) => `${frame}:${value.rotation}`);

  test('a first key at a later frame pins the rest pose at frame 0', () => {
    expect(summary(keyed)).toEqual(['0:0', '10:1', '20:2']);
    expect(summary(setKey(actor, track, 0, turned(1)))).toEqual(['0:1']);
  });

  test('moved keys replace those they land on, but not each other', () => {
    expect(summary(moveKeys(keyed, [{ track, frame: 10 }], 10))).toEqual(['0:0', '20:1']);
    expect(
      summary(
        moveKeys(
          keyed,
          [10, 20].map((frame) => ({ track, frame })),
          10,
        ),
      ),
    ).toEqual(['0:0', '20:1', '30:2']);
    expect(moveKeys(keyed, [{ track, frame: 10 }], -11)).toBe(keyed);
  });

  test('posing again keeps the easing, and the track goes with its last key', () => {
    const held = setEasing(keyed, [{ track, frame: 10 }], 'hold');
    expect(keysOf(setKey(held, track, 10, turned(3)), track).map((key) => key.easing)).toEqual([
      'linear',
      'hold',
      'linear',
    ]);
    expect(
      removeKeys(
        held,
        [0, 10, 20].map((frame) => ({ track, frame })),
      ),
    ).toEqual(actor);
  });

  test('a still gets two seconds, and an animation keeps its length', () => {
    expect(beginAnimating(scene).frameCount).toBe(2 * scene.frameRate);
    expect(beginAnimating({ ...scene, frameCount: 7 }).frameCount).toBe(7);
  });
});

describe('layers', () => {
  test('the pointer finds the frontmost layer with paint under it', () => {
    const two = cut(plain);
    expect(layerAt(two, pictures, at(4, 4))).toBe(two.layers[1]);
    expect(
      layerAt(
        changeLayer(two, two.layers[1].id, (layer) => setLayerDepth(layer, 1)),
        pictures,
        at(4, 4),
      )?.id,
    ).toBe(body.id);
    expect(layerAt(two, pictures, at(4, 12))).toBeUndefined();
  });

  test('a cut keeps the edits made while it ran, and its piece follows the same bones', () => {
    const meanwhile = changeLayer(rigged().actor, body.id, (layer) => patch(layer, { name: 'Renamed' }));
    const piece = createLayer('');
    const merged = applyRepainting(meanwhile, body, [{ ...body, source: null }, piece]);
    expect(merged?.layers).toMatchObject([{ name: 'Renamed', source: null }, { name: 'Part 1' }]);
    expect(merged?.skeleton.polybones.map(({ layers }) => layers)).toEqual([[body.id, piece.id], []]);
  });

  test('a result made from other pixels is refused', () => {
    const repainted = changeLayer(plain, body.id, (layer) => ({ ...layer, source: null }));
    expect(applyRepainting(repainted, body, [body, createLayer('')])).toBeNull();
    const vectorized = [{ ...body, texture: { width: 16, height: 16 } }];
    const moved = changeLayer(plain, body.id, (layer) => ({ ...layer, source: { ...layer.source, x: 1 } }));
    expect(applyQuality(moved, 4, vectorized)).toBeNull();
    expect(applyQuality(rigged().actor, 4, vectorized)).toMatchObject({
      quality: 4,
      skeleton: { polybones: { length: 2 } },
    });
  });
});

describe('history', () => {
  test('an edit that changes nothing is no step, and one that does ends redo', () => {
    const history = undo(record(startHistory('a'), 'Edit', 'b'));
    expect(record(history, 'Nothing', 'a')).toBe(history);
    expect(redo(record(history, 'Other', 'c')).present).toBe('c');
  });

  type Choice = { a: number; b: number; point: { x: number; y: number } };
  const pick = <Item>(items: Item[], index: number) => items[index % items.length];
  const layer = (actor: Actor, index: number) => pick(actor.layers, index).id;
  const polybone = (actor: Actor, index: number) => pick(actor.skeleton.polybones, index)?.id ?? 'gone';
  const bones = (actor: Actor) => actor.skeleton.polybones.flatMap((each) => each.bones);
  const track = (actor: Actor, index: number) =>
    pick<Track>(
      [
        { kind: 'place', id: actor.id },
        ...bones(actor).map(({ id }) => ({ kind: 'bones', id }) as const),
        ...actor.skeleton.joiningPoints.map(({ id }) => ({ kind: 'joiningPoints', id }) as const),
        ...actor.layers.filter(({ mesh }) => mesh).map(({ id }) => ({ kind: 'nodes', id }) as const),
      ],
      index,
    );
  const edits: ((actor: Actor, choice: Choice) => Actor)[] = [
    (actor, { a }) => cut(actor, a % actor.layers.length),
    (actor, { a }) => removeLayer(actor, layer(actor, a)),
    (actor, { a, b }) => reorderLayer(actor, layer(actor, a), b),
    (actor, { a }) => groupLayer(actor, layer(actor, a)),
    (actor, { a }) => dissolveGroup(actor, pick(actor.layers, a).groups[0]?.id),
    (actor, { a, b }) => {
      const rows = layerRows(actor.layers, new Set());
      return moveRow(actor, rows, pick(rows, a), b - 4, a % 3);
    },
    (actor, { a, point }) => addNode(actor, layer(actor, a), point),
    (actor, { a, b, point }) => moveNodes(actor, layer(actor, a), [b % 3], point),
    (actor, { a, b }) => removeNodes(actor, layer(actor, a), [b % 3]),
    (actor, { a, point }) => startPolybone(actor, { kind: 'point', point, bond: null }, at(a, 20), [layer(actor, a)]),
    (actor, { a, point }) => startPolybone(actor, { kind: 'tip', polybone: polybone(actor, a) }, point, []),
    (actor, { a, b, point }) => extendPolybone(actor, polybone(actor, a), point, [layer(actor, b)]),
    (actor, { a, b }) => setBond(actor, pick(actor.skeleton.joiningPoints, a)?.id, polybone(actor, b)),
    (actor, { a, point }) => moveJoint(actor, pick(bones(actor), a)?.id, point),
    (actor, { a }) => removeBone(actor, pick(bones(actor), a)?.id),
    (actor, { a, point }) => splitBone(actor, pick(bones(actor), a)?.id, point),
    (actor, { a, point }) =>
      shiftJoints(
        actor,
        new Map(
          bones(actor)
            .slice(a % 3)
            .map(({ id }) => [id, point]),
        ),
      ),
    (actor, { a }) => mirrorPolybone(actor, polybone(actor, a), () => []),
    (actor, { a, b }) => setDriven(actor, polybone(actor, a), layer(actor, b), a % 2 === 0),
    (actor) => assignLayers(actor, coversOf(actor, pictures)),
    (actor, { a }) => {
      const shape = silhouetteOf(actor, coversOf(actor, pictures));
      return shape ? replaceSkeleton(actor, a % 2 ? suggestSkeleton(shape) : fitHumanoid(shape).polybones) : actor;
    },
    (actor, { a, b }) => setMesh(actor, layer(actor, a), coveringGrid({ ...at(0, 0), width: 16, height: 8 }, 6 + b)),
    (actor, { a, b }) => {
      const mode = pick(['add', 'add', 'subtract', 'smooth', 'erase'] as const, b);
      return paintWeights(actor, layer(actor, a), { mode, bone: pick(bones(actor), a)?.id }, [1, 0.5, 0.2]);
    },
    (actor, { a }) => clearWeights(actor, layer(actor, a)),
    (actor, { a, b }) => setKey(actor, track(actor, a), b, restValue(actor, track(actor, a))),
    (actor, { a, b }) => moveKeys(actor, [{ track: track(actor, a), frame: 0 }], b),
    (actor, { a }) => removeKeys(actor, [{ track: track(actor, a), frame: 0 }]),
  ];

  test('any run of edits keeps the project valid, and undo and redo retrace it', () => {
    const point = fc.record({ x: fc.nat(15), y: fc.nat(15) });
    const step = fc.record({ edit: fc.nat(edits.length - 1), a: fc.nat(20), b: fc.nat(8), point });
    const property = fc.property(fc.array(step, { maxLength: 50, size: 'max' }), (steps) => {
      let history = startHistory<Project>(project);
      const copies = [structuredClone(project)];
      for (const { edit, ...choice } of steps) {
        const next = changeScene(history.present, scene.id, (now) =>
          changeActor(now, plain.id, (actor) => edits[edit](actor, choice)),
        );
        if (next !== history.present) copies.push(structuredClone(next));
        history = record(history, 'Edit', next);
      }
      resolveReferences(projectSchema.parse(history.present), pictures, (repair) => expect.unreachable(repair));
      for (const copy of copies.toReversed()) {
        expect(history.present).toEqual(copy);
        history = undo(history);
      }
      for (const copy of copies) {
        expect(history.present).toEqual(copy);
        history = redo(history);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
