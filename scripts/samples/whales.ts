import { readFile } from 'node:fs/promises';
import { createActor, createProject, createScene } from '../../shared/document/create.ts';
import type { Actor, Bundle, Id, Key, Pictures, Place, Pose3d } from '../../shared/document/document.ts';
import { cycle, type Halt } from '../../shared/editing/animating/cycle.ts';
import { vectorizeActor } from '../../shared/editing/art/vectorizeActor.ts';
import type { Point, Size } from '../../shared/geometry/vector.ts';
import { restPlace } from '../../shared/runtime/tracks.ts';
import { type Limb, rigLimbs, swing } from './limbs.ts';
import { svgLayers } from './svgLayers.ts';

/* A whale and her calf swim over a reef, while the camera drifts past kelp and back. */

const frame = { width: 640, height: 360 };
const FRAMES = 200;
const QUALITY = 3;
/** From the camera to the stage, and a world unit, in pixels. */
const FOCAL_LENGTH = 2 * frame.width;
const WORLD_UNIT = 512;

/** How far the layers of the sea lie behind the stage, in world units. */
const SEA_DEPTHS: Record<Id, number> = { water: 16, farReef: 6, middleReef: 2.4, nearReef: 0.6 };

/** To and fro by `degrees`, `beats` times in the loop. */
function sway(beats: number, delay: number, degrees: number): Halt[] {
  return swing(FRAMES / beats, beats, delay, [degrees], [-degrees]);
}

/** A wave runs down the back to the flukes, and the flippers row against it. */
function whaleLimbs(prefix: string, beats: number, delay: number): Record<Id, Limb> {
  const lag = FRAMES / beats / 8;
  const stroke = (step: number, degrees: number): Halt[] => sway(beats, Math.round(delay + step * lag), degrees);
  const back = `${prefix}Back`;
  return {
    [back]: {
      joints: [
        [370, 92],
        [230, 94],
        [140, 92],
        [70, 90],
        [14, 88],
      ],
      layers: [`${prefix}Body`],
      poses: [stroke(7, 1.5), stroke(1, 6), stroke(2, 9), stroke(3, 16)],
    },
    [`${prefix}Eye`]: {
      joints: [
        [304, 85],
        [304, 70],
      ],
      on: back,
      poses: [
        [
          [delay + 66, 0, 1],
          [delay + 70, 0, 0.15],
          [delay + 76, 0, 1],
        ],
      ],
    },
    [`${prefix}Flipper`]: {
      joints: [
        [255, 112],
        [232, 156],
        [186, 192],
      ],
      on: back,
      poses: [stroke(3, 11), stroke(4, 13)],
    },
    [`${prefix}FarFlipper`]: {
      joints: [
        [284, 134],
        [256, 192],
      ],
      on: back,
      poses: [stroke(4, 12)],
    },
  };
}

function stalk(x: number, height: number, delay: number): Limb {
  return {
    joints: [0, 1, 2, 3].map((joint) => [x, 262 - (joint * height) / 3]),
    poses: [sway(2, delay, 3), sway(2, delay + 14, 7), sway(2, delay + 28, 11)],
  };
}

const jellyLimbs: Record<Id, Limb> = {
  bell: {
    joints: [
      [40, 44],
      [40, 8],
    ],
    poses: [swing(50, 4, 0, [0, 0.86], [0, 1.14])],
  },
  arms: {
    joints: [
      [40, 42],
      [40, 80],
      [40, 122],
    ],
    poses: [swing(50, 4, 8, [5, 0.9], [-5, 1.1]), sway(4, 18, 14)],
  },
};

/** The place at which the resting camera sees an actor's middle at `seen`, `depth` world units behind the stage. */
function standAt(size: Size, seen: Point, depth: number, degrees = 0): Place {
  const reach = 1 + (depth * WORLD_UNIT) / FOCAL_LENGTH;
  const along = (at: number, frameSide: number, side: number): number =>
    ((at - frameSide / 2) * reach + (frameSide - side) / 2) / WORLD_UNIT;
  return {
    ...restPlace,
    position: { x: along(seen.x, frame.width, size.width), y: along(seen.y, frame.height, size.height), z: depth },
    rotation: { x: 0, y: 0, z: (degrees * Math.PI) / 180 },
  };
}

/** Halts are x and y on the frame, and degrees. */
function drift(size: Size, depth: number, halts: Halt[]): Key<Place>[] {
  return cycle(FRAMES, halts).map(({ value: [x, y, degrees], ...key }) => ({
    ...key,
    value: standAt(size, { x, y }, depth, degrees),
  }));
}

function placed(actor: Actor, place: Key<Place>[]): Actor {
  return { ...actor, tracks: { ...actor.tracks, place } };
}

function fixed(actor: Actor, seen: Point, depth: number): Actor {
  return placed(actor, [{ frame: 0, value: standAt(actor, seen, depth), easing: 'linear' }]);
}

function rigged(actor: Actor, limbs: Record<Id, Limb>): Actor {
  return { ...actor, ...rigLimbs(actor.name, limbs, FRAMES) };
}

/** Ids are unique within a project, so each whale has its own. */
function whaleNamed(drawn: Actor, name: string, beats: number, delay: number): Actor {
  const id = name.toLowerCase();
  const layers = drawn.layers.map((layer) => ({ ...layer, id: id + layer.id[0].toUpperCase() + layer.id.slice(1) }));
  return rigged({ ...drawn, id, name, layers }, whaleLimbs(id, beats, delay));
}

/** The sea is larger than the frame, and was drawn as seen from in front of its own middle. */
function seaInDepth(sea: Actor): Actor {
  const layers = sea.layers.map((layer) => ({
    ...layer,
    planes: [{ ...layer.planes[0], depth: SEA_DEPTHS[layer.id] }],
  }));
  const lineOfSight = { x: (frame.width - sea.width) / 2, y: (frame.height - sea.height) / 2 };
  return fixed({ ...sea, layers, lineOfSight }, { x: frame.width / 2, y: frame.height / 2 }, 0);
}

function cameraKeys(): Key<Pose3d>[] {
  const halts: Halt[] = [
    [150, -0.15, -0.012, 0],
    [50, 0.15, 0.016, 0.12],
  ];
  return cycle(FRAMES, halts).map(({ value: [x, y, z], ...key }) => ({
    ...key,
    value: { position: { x, y, z }, rotation: restPlace.rotation },
  }));
}

export async function drawWhales(): Promise<Bundle> {
  const pictures: Pictures = {};
  async function draw(name: string, width: number, height: number): Promise<Actor> {
    const id = name.toLowerCase();
    const drawing = new URL(`../../resources/samples/source/whales/${id}.svg`, import.meta.url);
    const { layers, pictures: own } = await svgLayers(await readFile(drawing, 'utf8'));
    Object.assign(pictures, own);
    return vectorizeActor(createActor(name, { width, height }, QUALITY, { id, layers }), pictures);
  }

  const sea = await draw('Sea', 840, 440);
  const whale = await draw('Whale', 400, 210);
  const kelp = rigged(await draw('Kelp', 620, 280), { leftKelp: stalk(72, 234, 0), rightKelp: stalk(556, 210, 30) });
  const jellyfish = rigged(await draw('Jellyfish', 80, 130), jellyLimbs);
  const shoal = rigged(await draw('Shoal', 240, 100), {
    fish: {
      joints: [
        [10, 50],
        [120, 50],
        [230, 50],
      ],
      poses: [sway(4, 0, 6), sway(4, 12, 14)],
    },
  });
  const calfSize = { width: 200, height: 105 };
  const calf = { ...whaleNamed(whale, 'Calf', 4, 10), flags: { ...whale.flags, scaledHeight: calfSize.height } };

  const actors = [
    seaInDepth(sea),
    // It crosses once, and is out of sight at both ends.
    placed(shoal, [
      { frame: 0, value: standAt(shoal, { x: 740, y: 262 }, 1.6), easing: 'linear' },
      { frame: FRAMES - 1, value: standAt(shoal, { x: -100, y: 236 }, 1.6), easing: 'linear' },
    ]),
    placed(
      calf,
      drift(calfSize, 0.45, [
        [20, 236, 66, -7],
        [120, 206, 84, 2],
      ]),
    ),
    placed(
      jellyfish,
      drift(jellyfish, 1.1, [
        [10, 548, 104, 8],
        [110, 558, 70, -4],
      ]),
    ),
    fixed(kelp, { x: 320, y: 186 }, -0.75),
    placed(
      whaleNamed(whale, 'Mother', 2, 0),
      drift(whale, 0, [
        [60, 338, 178, -7],
        [160, 304, 192, -2],
      ]),
    ),
  ];
  const scene = createScene('Reef', frame, {
    id: 'scene',
    frameCount: FRAMES,
    background: [26, 90, 158],
    previewFrame: 150,
    camera: cameraKeys(),
    actors,
  });
  return { project: createProject([scene], 'Whales'), pictures };
}
