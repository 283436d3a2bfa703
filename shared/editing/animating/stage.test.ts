import { describe, expect, test } from 'vitest';
import { paint } from '../../../tests/support/hostPictures.ts';
import { riggedActor, sceneOf, still } from '../../../tests/support/rigs.ts';
import { bundleFromPicture } from '../../document/create.ts';
import type { Scene } from '../../document/document.ts';
import { projectSchema } from '../../document/schema.ts';
import { distance, type Point } from '../../geometry/vector.ts';
import { boundsAround } from '../../runtime/layerBounds.ts';
import { sampleScene } from '../../runtime/pose.ts';
import { focalLengthOf } from '../../runtime/projection.ts';
import { skeletonAt } from '../../runtime/skeleton.ts';
import { restCamera, restPlace } from '../../runtime/tracks.ts';
import { setLayerDepth } from '../art/layers.ts';
import { changeActor } from '../change.ts';
import { patchPolybone } from '../rigging/skeleton.ts';
import { dolly, orbit, pan } from './camera.ts';
import { addActor, copyActor } from './cast.ts';
import { fitToMotion, isCutOff, resizeScene, widenToMotion } from './framing.ts';
import { applyPreset, presets } from './presets.ts';
import { keyValue, placeTrack, sceneTracks, trackKeys } from './sheet.ts';
import { silhouetteAt, silhouettes } from './silhouette.ts';
import { enterScene, hasDepth, scaleActor, setDistance, spreadInDepth } from './staging.ts';

/** A ring round (40, 30), from radius 10 to 24. */
const ring = paint(80, 60, (x, y) => [0, 0, 0, Math.abs(Math.hypot(x - 39.5, y - 29.5) - 17) < 7 ? 255 : 0]);
const { project, pictures } = bundleFromPicture('Ring', ring, 2);
const [scene] = project.scenes;
const [actor] = scene.actors;

const outline = (shown: Scene, frame = 0, index = 0) =>
  silhouettes(shown, sampleScene(shown, frame), pictures)[index].loops.flat();
const bounds = (shown: Scene, frame = 0, index = 0) => boundsAround(outline(shown, frame, index));
const apart = (a: Point[], b: Point[], shift = { x: 0, y: 0 }) =>
  Math.max(...a.map(({ x, y }, at) => distance({ x: x + shift.x, y: y + shift.y }, b[at])));

test('a silhouette follows the paint, holes and all', () => {
  for (const point of outline(scene))
    expect(Math.abs(Math.abs(distance(point, { x: 40, y: 30 }) - 17) - 7)).toBeLessThan(1);
  const hits = [40, 57, 70].map((x) => silhouetteAt(scene, 0, pictures, { x, y: 30 })?.actor);
  expect(hits).toEqual([undefined, actor, undefined]);
});

describe('the frame', () => {
  test('grows about its centre, also round an actor or a layer at a depth', () => {
    const deep = changeActor(scene, actor.id, (now) => ({ ...now, layers: [setLayerDepth(now.layers[0], 0.2)] }));
    for (const before of [scene, deep, setDistance(scene, actor.id, 90)]) {
      const after = resizeScene(before, { width: 200, height: 100 });
      expect(apart(outline(before), outline(after), { x: 60, y: 20 })).toBeLessThan(1e-6);
    }
  });

  test('is fitted to a motion that leaves it', () => {
    const away = { ...restPlace, position: { x: -60 / actor.worldUnit, y: 0, z: 0 } };
    const moving = keyValue({ ...scene, frameCount: 10 }, placeTrack(actor.id), 9, away);
    const fitted = fitToMotion(moving, pictures);
    expect([scene, moving, fitted].map((each) => isCutOff(each, pictures))).toEqual([false, true, false]);
    expect([fitted.width, fitted.height]).toEqual([120, 60]);
    expect(bounds(fitted, 9).x).toBeCloseTo(6, 0);
    expect(widenToMotion(moving, pictures)).toMatchObject({ width: 130, height: 60 });
  });

  test('is not widened where the art was cropped', () => {
    const full = bundleFromPicture(
      'Backdrop',
      paint(40, 30, () => [0, 0, 0, 255]),
      2,
    );
    const [before] = full.project.scenes;
    const swaying = applyPreset(before, before.actors[0].id, 'sway');
    expect(widenToMotion(swaying, full.pictures)).toBe(swaying);
  });
});

describe('the stage', () => {
  test('an actor enters in the middle and made to fit, and is scaled about its centre', () => {
    const small = { ...scene, width: 40, height: 40, actors: [] };
    const entered = addActor(small, enterScene(small, actor, scene));
    for (const [shown, middle, width] of [
      [entered, 20, 16.8],
      [scaleActor(scene, actor.id, 0.5), 40, 24],
    ] as const) {
      expect(bounds(shown).x + bounds(shown).width / 2).toBeCloseTo(middle, 0);
      expect(bounds(shown).width).toBeCloseTo(width, 0);
    }
  });

  test('actors spread in depth look the same, until the camera moves', () => {
    const flat = addActor(scene, copyActor(actor));
    const spread = spreadInDepth(flat);
    expect([flat, spread].map(hasDepth)).toEqual([false, true]);
    expect(apart(outline(flat, 0, 1), outline(spread, 0, 1))).toBeLessThan(1e-6);
    const panned = { ...spread, camera: still(pan(restCamera, 1, { x: 6 / actor.worldUnit, y: 0 })) };
    const [far, near] = [0, 1].map((index) => bounds(spread, 0, index).x - bounds(panned, 0, index).x);
    expect([far, near].map(Math.round)).toEqual([6, 10]);
  });

  test('the camera dollies by a factor, and orbits what is in the middle', () => {
    const focalLength = focalLengthOf(scene) / actor.worldUnit;
    const near = dolly(restCamera, focalLength, 2);
    expect(bounds({ ...scene, camera: still(near) }).width).toBeCloseTo(2 * bounds(scene).width, 5);
    const turned = bounds({ ...scene, camera: still(orbit(restCamera, focalLength, 0, 0.5)) });
    expect(turned.width).toBeLessThan(0.9 * bounds(scene).width);
    expect(Math.abs(turned.x + turned.width / 2 - 40)).toBeLessThan(2);
  });
});

describe.each(presets)('the preset %s', (preset) => {
  const figure = riggedActor([
    {
      joints: [
        [100, 60],
        [100, 30],
      ],
    },
    {
      joints: [
        [100, 30],
        [130, 30],
        [160, 30],
      ],
    },
    {
      joints: [
        [100, 60],
        [100, 98],
      ],
    },
  ]);

  test('moves a figure with or without bones, in a loop without a seam', () => {
    for (const before of [scene, sceneOf([figure])]) {
      const after = applyPreset(before, before.actors[0].id, preset);
      const steps = [...Array(50).keys()].map((frame) =>
        apart(outline(after, frame), outline(after, (frame + 1) % 50)),
      );
      expect(Math.max(...steps)).toBeGreaterThan(0.03);
      expect(steps[49]).toBeLessThan(1.1 * Math.max(...steps.slice(0, 49)));
    }
  });

  test('leaves the legs standing, or moves only the polybone that it is given', () => {
    const whole = applyPreset(sceneOf([figure]), figure.id, preset);
    expect(skeletonAt(whole.actors[0], 12).bones.get('chain2.0')?.to).toEqual({ x: 100, y: 98 });
    const one = applyPreset(sceneOf([figure]), figure.id, preset, { polybone: 'chain2' });
    expect(sceneTracks(one).filter((track) => trackKeys(one, track).length > 0)).toMatchObject([{ id: 'chain2.0' }]);
  });

  test('makes valid keys in the shortest scenes', () => {
    for (const frameCount of [2, 3, 5, 7]) {
      const scenes = [scene, sceneOf([figure])].map((each) =>
        applyPreset({ ...each, frameCount }, each.actors[0].id, preset, { beats: 9 }),
      );
      expect(projectSchema.safeParse({ ...project, scenes }).error).toBeUndefined();
    }
  });
});

test('the feet of a figure that sways stay on the ground', () => {
  const leg = {
    joints: [
      [100, 50],
      [112, 75],
      [100, 98],
    ],
    bond: 'chain0',
  };
  const figure = riggedActor([
    {
      joints: [
        [60, 45],
        [140, 45],
      ],
    },
    leg,
  ]);
  const [swaying] = applyPreset(sceneOf([figure]), figure.id, 'sway').actors;
  const legs = [...Array(50).keys()].map((frame) => skeletonAt(swaying, frame).polybones[1].bones);
  expect(Math.max(...legs.map(([thigh]) => distance(thigh.from, thigh.rest.from)))).toBeGreaterThan(3);
  expect(Math.max(...legs.map(([, shin]) => distance(shin.to, shin.rest.to)))).toBeLessThan(0.5);
});

test.each([-1, 1])('a hanging arm on side %i is raised to wave, and no higher by a second wave', (side) => {
  const joints = [0, 1, 2].map((at) => [100 + side * 25 * at, 30 + 20 * at]);
  const figure = patchPolybone(riggedActor([{ joints }]), 'chain0', { name: 'Arm' });
  const waving = applyPreset(sceneOf([figure]), figure.id, 'wave', { polybone: 'chain0' });
  for (let frame = 0; frame < 50; frame++) {
    const [, { from: elbow, to: hand }] = skeletonAt(waving.actors[0], frame).polybones[0].bones;
    expect(elbow.y - hand.y).toBeGreaterThan(10);
  }
  expect(applyPreset(waving, figure.id, 'wave', { polybone: 'chain0' })).toEqual(waving);
});
