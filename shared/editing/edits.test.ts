import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { still } from '../../tests/support/rigs.ts';
import { bundleFromPicture, createLayer } from '../document/create.ts';
import type { Actor, Project, Scene } from '../document/document.ts';
import { coveringGrid } from '../document/mesh/uniform.ts';
import { resolveReferences } from '../document/references.ts';
import { projectSchema } from '../document/schema.ts';
import { createBitmap } from '../image/bitmap.ts';
import { poseSkeleton } from '../runtime/skeleton.ts';
import {
  addActor,
  addScene,
  copyActor,
  copyScene,
  emptyScene,
  removeActor,
  removeScene,
  reorderActor,
  reorderScene,
} from './animating/cast.ts';
import { rebake } from './animating/dynamics.ts';
import { fitToMotion, resizeScene } from './animating/framing.ts';
import { keysOf, withKeys } from './animating/keys.ts';
import { createPin } from './animating/pins.ts';
import { applyPreset, presets } from './animating/presets.ts';
import {
  addressesOf,
  closeLoop,
  copyKeys,
  holdUntil,
  insertKey,
  keyValue,
  moveKeys,
  pasteKeys,
  removeKeys,
  sceneTracks,
  setEasing,
  shiftTrack,
  valueAt,
} from './animating/sheet.ts';
import { defaultSpring } from './animating/springs.ts';
import { removePin, setPin, setSpring } from './animating/springsAndPins.ts';
import { scaleActor, setDistance, spreadInDepth } from './animating/staging.ts';
import { applyQuality, applyRepainting, layerAt, removeLayer, reorderLayer, setLayerDepth } from './art/layers.ts';
import { dissolveGroup, groupLayer, layerRows, moveRow } from './art/layerTree.ts';
import { changeActor, changeLayer, changeScene, patch } from './change.ts';
import { record, redo, startHistory, undo } from './history.ts';
import { addNode, moveNodes, removeNodes, setMesh } from './meshes/mesh.ts';
import { clearWeights } from './meshes/weights.ts';
import { assignLayers } from './rigging/assign.ts';
import { fitHumanoid } from './rigging/humanoid.ts';
import { shiftJoints } from './rigging/joints.ts';
import { mirrorPolybone } from './rigging/mirror.ts';
import { paintWeights } from './rigging/paint.ts';
import { coversOf, silhouetteOf } from './rigging/silhouette.ts';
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
} from './rigging/skeleton.ts';
import { suggestSkeleton } from './rigging/suggest.ts';
import { replaceSkeleton } from './rigging/wholeSkeleton.ts';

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
  const armStart = (edited: Actor) => poseSkeleton(edited.skeleton).bones.get(arm.bones[0].id)?.from;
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
    const keyed = withKeys(meshed, track, still([at(1, 1), at(2, 2), at(3, 3)]));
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
  const actorEdits: ((actor: Actor, choice: Choice) => Actor)[] = [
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
    (actor, { a, b }) => setSpring(actor, polybone(actor, a), b > 1 ? defaultSpring : null),
    (actor, { a }) => removePin(actor, pick(actor.dynamics.pins, a)?.id),
  ];

  const track = (now: Scene, index: number) => pick(sceneTracks(now), index);
  const someKeys = (now: Scene, index: number) => addressesOf(now, sceneTracks(now)).slice(index % 4, index + 2);
  const actorId = (now: Scene, index: number) => pick(now.actors, index)?.id ?? 'gone';
  const sceneEdits: ((now: Scene, choice: Choice) => Scene)[] = [
    ...actorEdits.map(
      (edit) => (now: Scene, choice: Choice) => changeActor(now, actorId(now, 0), (actor) => edit(actor, choice)),
    ),
    (now, { a, b }) => keyValue(now, track(now, a), b, valueAt(now, track(now, a), a)),
    (now, { a, b }) => shiftTrack(now, track(now, a), b, valueAt(now, track(now, a), a)),
    (now, { a, b }) => moveKeys(now, someKeys(now, a), (frame) => frame + b - 4),
    (now, { a, b }) => moveKeys(now, someKeys(now, a), (frame) => Math.round(a + (frame * (b - 4)) / 3)),
    (now, { a, b }) => pasteKeys(now, copyKeys(now, someKeys(now, a)), b),
    (now, { a }) => removeKeys(now, someKeys(now, a)),
    (now, { a }) => setEasing(now, someKeys(now, a), 'hold'),
    (now, { b }) => holdUntil(now, sceneTracks(now), b),
    (now, { a, b }) => insertKey(now, track(now, a), b),
    (now, { b }) => closeLoop(now, 0, b),
    (now, { a, b }) => applyPreset(now, actorId(now, a), pick([...presets], b), { beats: a }),
    (now, { a, b }) =>
      changeActor(now, actorId(now, 0), (actor) => {
        const bone = pick(bones(actor), a)?.id;
        return bone ? setPin(actor, createPin(now, actor, bone, b, { first: b, last: a % 2 ? null : a + b })) : actor;
      }),
    (now, { a }) => addActor(now, copyActor(pick(now.actors, a) ?? plain)),
    (now, { a }) => removeActor(now, now.actors[a % 4]?.id),
    (now, { a, b }) => reorderActor(now, actorId(now, a), b),
    (now, { a, b }) => scaleActor(now, actorId(now, a), (b + 1) / 4),
    (now, { a, b }) => setDistance(now, actorId(now, a), 4 * (b - 4)),
    (now, { point }) => resizeScene(now, { width: point.x + 1, height: point.y + 1 }),
    (now) => fitToMotion(now, pictures),
    spreadInDepth,
  ];

  const edits: ((now: Project, choice: Choice) => Project)[] = [
    ...sceneEdits.map(
      (edit) => (now: Project, choice: Choice) => changeScene(now, now.scenes[0].id, (first) => edit(first, choice)),
    ),
    (now, { a }) => addScene(now, a % 2 ? copyScene(now.scenes[0]) : emptyScene(scene, now), pick(now.scenes, a).id),
    (now, { a }) => removeScene(now, pick(now.scenes, a).id),
    (now, { a, b }) => reorderScene(now, pick(now.scenes, a).id, b),
  ];

  test('any run of edits keeps the project valid, and undo and redo retrace it', () => {
    const point = fc.record({ x: fc.nat(15), y: fc.nat(15) });
    const step = fc.record({ edit: fc.nat(edits.length - 1), a: fc.nat(20), b: fc.nat(8), point });
    const property = fc.property(fc.array(step, { maxLength: 50, size: 'max' }), (steps) => {
      // Short, since springs and pins are baked for every frame.
      let history = startHistory<Project>({ ...project, scenes: [{ ...scene, frameCount: 8 }] });
      const copies = [structuredClone(history.present)];
      for (const { edit, ...choice } of steps) {
        const next = rebake(history.present, edits[edit](history.present, choice));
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
