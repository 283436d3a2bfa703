import { readFile } from 'node:fs/promises';
import { createActor, createProject, createScene } from '../../shared/document/create.ts';
import type { Bundle, Id, Tracks } from '../../shared/document/document.ts';
import type { Halt } from '../../shared/editing/animating/cycle.ts';
import { vectorizeActor } from '../../shared/editing/art/vectorizeActor.ts';
import { type Limb, rigLimbs, swing } from './limbs.ts';
import { svgLayers } from './svgLayers.ts';

/* A fox watches a butterfly cross over its head, waves to it, and watches it come back. */

const size = { width: 512, height: 512 };
const FRAMES = 125;
const QUALITY = 3;

/** A swing on each of the loop's five beats. */
function beat(delay: number, one: number[], other: number[]): Halt[] {
  return swing(25, 5, delay, one, other);
}

/** The face slides over the head towards the butterfly; what stands out more slides farther. */
function gaze(reach: number, lift: number): Halt[] {
  return [
    [6, reach, -1],
    [32, 0, -lift],
    [58, -reach, -1],
    [72, -reach, 0],
    [97, 0, -lift],
    [120, reach, -1],
  ];
}

function blink(frame: number): Halt[] {
  return [
    [frame - 3, 0, 1],
    [frame, 0, 0.15],
    [frame + 4, 0, 1],
  ];
}

function twitch(frame: number, degrees: number): Halt[] {
  return [
    [frame - 3, 0],
    [frame, degrees],
    [frame + 4, -degrees / 3],
    [frame + 7, degrees / 3],
    [frame + 12, 0],
  ];
}

/** Over the ears and back, bobbing as it goes. */
function flight(): Tracks['joiningPoints'][Id] {
  const frames = [...Array.from({ length: 31 }, (_, index) => index * 4), FRAMES - 1];
  return frames.map((frame) => {
    const phase = (2 * Math.PI * frame) / FRAMES;
    const x = Math.round(172 * (Math.cos(phase) - 1));
    const y = Math.round(-76 * Math.sin(phase) ** 2 + 9 * Math.sin(7 * phase) + 8 * Math.sin(phase));
    return { frame, value: { x, y }, easing: 'linear' };
  });
}

const limbs: Record<Id, Limb> = {
  spine: {
    joints: [
      [232, 450],
      [232, 360],
      [232, 280],
    ],
    layers: ['body', 'scarf'],
    poses: [
      beat(0, [0, 1.02], [0, 0.97]),
      [
        [8, 3],
        [66, -4],
      ],
    ],
  },
  head: {
    joints: [
      [232, 276],
      [232, 130],
    ],
    on: 'spine',
    poses: [
      [
        [10, 6],
        [56, -7],
        [66, -3],
        [78, -7],
        [118, 5],
      ],
    ],
  },
  eyes: {
    joints: [
      [232, 208],
      [232, 186],
    ],
    on: 'head',
    poses: [[...blink(18), ...blink(64), ...blink(73), ...blink(110)]],
    shifts: gaze(6, 7),
  },
  brows: {
    joints: [
      [232, 166],
      [252, 166],
    ],
    on: 'head',
    shifts: gaze(6, 13),
  },
  muzzle: {
    joints: [
      [232, 228],
      [232, 262],
    ],
    on: 'head',
    shifts: gaze(8, 6),
  },
  leftEar: {
    joints: [
      [182, 156],
      [160, 106],
      [140, 54],
    ],
    on: 'head',
    poses: [
      [
        [12, 3],
        [36, 0],
        [62, -5],
        [108, 0],
      ],
      [...twitch(42, -24), ...twitch(88, -16)],
    ],
  },
  rightEar: {
    joints: [
      [282, 156],
      [304, 106],
      [324, 54],
    ],
    on: 'head',
    poses: [
      [
        [14, 5],
        [40, 0],
        [64, -3],
        [100, 0],
      ],
      [...twitch(24, 16), ...twitch(106, 24)],
    ],
  },
  wavingArm: {
    joints: [
      [186, 323],
      [138, 320],
      [102, 286],
    ],
    on: 'spine',
    poses: [
      [
        [8, -44],
        [26, -40],
        [44, -9],
        [86, -12],
        [110, -40],
      ],
      [[12, -48], [30, -52], ...swing(12, 4, 44, [20], [-26]), [94, 14], [114, -56]],
    ],
  },
  restingArm: {
    joints: [
      [279, 308],
      [282, 346],
      [256, 372],
    ],
    on: 'spine',
    poses: [[], beat(4, [7], [-5])],
  },
  scarfEnd: {
    joints: [
      [280, 293],
      [306, 296],
      [332, 298],
      [356, 298],
    ],
    on: 'spine',
    poses: [beat(2, [6], [-10]), beat(7, [14], [-14]), beat(12, [20], [-20])],
  },
  tail: {
    joints: [
      [290, 428],
      [368, 408],
      [404, 336],
      [418, 244],
    ],
    poses: [beat(0, [5], [-1]), beat(3, [5], [-4]), beat(7, [14], [-11])],
  },
  butterfly: {
    joints: [
      [410, 138],
      [410, 116],
    ],
    poses: [
      [
        [26, -28],
        [90, 28],
      ],
    ],
  },
  wings: {
    joints: [
      [410, 130],
      [440, 130],
    ],
    on: 'butterfly',
    poses: [swing(5, 25, 0, [0, 1], [0, 0.4])],
  },
};

export async function drawFox(): Promise<Bundle> {
  const svg = await readFile(new URL('../../resources/samples/source/fox.svg', import.meta.url), 'utf8');
  const { layers, pictures } = await svgLayers(svg);
  const { skeleton, tracks } = rigLimbs('Fox', limbs, FRAMES);
  tracks.joiningPoints.butterflyRoot = flight();
  const actor = vectorizeActor(createActor('Fox', size, QUALITY, { id: 'fox', layers, skeleton, tracks }), pictures);
  const scene = createScene('Meadow', size, {
    id: 'scene',
    frameCount: FRAMES,
    background: [253, 246, 234],
    actors: [actor],
  });
  return { project: createProject([scene], 'Fox'), pictures };
}
