import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { createActor, createLayer, createProject, createScene } from '../../shared/document/create.ts';
import type { Project } from '../../shared/document/document.ts';
import { gridNodes } from '../../shared/document/mesh/uniform.ts';
import type { Color } from '../../shared/texture/color.ts';
import type { Texture } from '../../shared/texture/primitives.ts';
import { quantizers } from '../../shared/texture/quantizers.ts';

/* Small streams whose every primitive is known, for the inspector's tests. */

export const SPECIMEN_SIZE = { width: 96, height: 64 };
export const HOSTILE_NAME = '=1+1,"<b>&\x1b[31m';

const grey = (luma: number): Color => [Math.round(luma / quantizers[2].color[0]) * quantizers[2].color[0], 0, 0];
const [dark, light] = [grey(60), grey(200)];

/** Dark on the left and light on the right of an edge down x = 48, with a ridge at y = 16 and a patch at (72, 48). */
function texture(): Texture {
  const flat = { subLayer: 0, depth: 0 };
  const plain = { contour: 'none' as const, subLayer: 0, subLayerRight: 0 };
  // Walking down, the left is on the right of the screen.
  const step = { width: 1, farLeft: light, midLeft: light, midRight: dark, farRight: dark, depth: 0 };
  const crest = {
    widthLeft: 2,
    widthRight: 2,
    farLeft: dark,
    midLeft: dark,
    center: light,
    midRight: dark,
    farRight: dark,
    depth: 0,
  };
  const edge = [0, 30, 64].map((y) => ({ x: 48, y }));
  return {
    ...SPECIMEN_SIZE,
    level: 2,
    areaCell: 16,
    brightnessOrder: 0,
    lines: [
      { kind: 'edge', ...plain, points: edge, heights: [0, 0], profiles: [step, step, step] },
      { kind: 'ridge', ...plain, points: [8, 36].map((x) => ({ x, y: 16 })), heights: [0], profiles: [crest, crest] },
    ],
    splittings: [],
    patches: [{ x: 72, y: 48, radius1: 6, radius2: 6, angle: 0, color: [0, 0, 0], ...flat }],
    areaPoints: [8, 24, 40, 56].flatMap((y) =>
      [8, 24, 40, 56, 72, 88].map((x) => ({ x, y, color: x < 48 ? dark : light, ...flat })),
    ),
  };
}

/** Ten frames. Its one bone moves no layer, and has keys at frames 0 and 6. */
export function specimenProject(): Project {
  const actor = createActor('Card', SPECIMEN_SIZE, 2, { layers: [createLayer(HOSTILE_NAME, { texture: texture() })] });
  const bones = [{ id: 'bone', x: 30, y: 50, height: 0 }];
  actor.skeleton.joiningPoints = [{ id: 'root', x: 10, y: 50, bond: null }];
  actor.skeleton.polybones = [{ id: 'limb', name: 'Limb', start: 'root', end: null, bones, layers: [], influence: 0 }];
  actor.tracks.bones.bone = [0, 6].map((frame) => ({
    frame,
    value: { rotation: frame / 16, stretch: 1, bend: 0 },
    easing: 'linear',
  }));
  return createProject([createScene(HOSTILE_NAME, SPECIMEN_SIZE, { frameCount: 10, actors: [actor] })], HOSTILE_NAME);
}

export function specimenSts(): Uint8Array {
  return encodeSts(specimenProject()).bytes;
}

/** A grid with nodes 20 pixels apart. Node n of a frame moves (n mod 3 + 1) / 2 pixels to the right, and then back. */
export function specimenMesh(columns: number, rows: number, frameCount: number, method: 1 | 2 = 2): Uint8Array {
  const rest = gridNodes(columns, rows, { width: 20, height: 20 });
  const moved = rest.map((value, at) => value + (at % 2 === 0 ? (((at / 2) % 3) + 1) / 2 : 0));
  const frames = Array.from({ length: frameCount }, (_, frame) => (frame % 2 === 0 ? rest : moved));
  return encodeMesh2([{ boundary: null, grid: { columns, rows, split: 0 }, frames }], method);
}
