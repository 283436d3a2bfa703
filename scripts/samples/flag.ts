import { readFile } from 'node:fs/promises';
import { createActor, createLayer, createProject, createScene, pictureId } from '../../shared/document/create.ts';
import type { Bundle, Key, Layer, Mesh, Pictures } from '../../shared/document/document.ts';
import { nodeKey } from '../../shared/document/mesh/nodeKeys.ts';
import { gridNodes } from '../../shared/document/mesh/uniform.ts';
import { fillOutline } from '../../shared/editing/meshes/designMesh.ts';
import { shifted, toCoordinates, toPoints } from '../../shared/geometry/coordinates.ts';
import { clamp, type Point, type Rect } from '../../shared/geometry/vector.ts';
import { type Bitmap, createBitmap } from '../../shared/image/bitmap.ts';
import { defaultLevel } from '../../shared/texture/vectorize/settings.ts';
import { svgLayers } from './svgLayers.ts';

/*
 * A flag and a pennant in the wind, moved by node keys alone. A warp does not change the light, so the folds are a
 * layer of their own: stripes of shade that run along the cloth with its waves, and are gathered in at both ends.
 */

const size = { width: 512, height: 512 };
const cloth: Rect = { x: 132, y: 104, width: 336, height: 192 };
const FRAMES = 60;
const KEY_EVERY = 2;
/** Narrow, so that the waves are round. A cell's diagonal runs along the folds. */
const CELL = { width: 12, height: 48 };
/** In pixels. */
const WAVELENGTH = 168;
/** Waves that leave the pole in one loop. */
const WAVES = 2;
/** How far the bottom of a fold lags behind its top, in pixels. */
const SLANT = 48;
const TURN = 2 * Math.PI;

/** Where a point of the rest pose lies when the share `time` of the loop is gone. */
type Motion = (point: Point, time: number) => Point;

const flagMotion: Motion = ({ x, y }, time) => {
  const [along, down] = [(x - cloth.x) / cloth.width, (y - cloth.y) / cloth.height];
  const phase = TURN * ((x - cloth.x + SLANT * down) / WAVELENGTH - WAVES * time);
  const gust = Math.sin(TURN * (0.6 * along - time));
  const reach = along ** 0.6;
  return {
    x: x - along * (10 + 12 * down) + 7 * reach * Math.cos(phase + 0.7) + 3 * along * gust,
    y: y + reach * (11 + 4 * down) * Math.sin(phase) + along ** 2 * (16 - 12 * down + 9 * gust),
  };
};

const foldMotion: Motion = ({ x, y }, time) => {
  const run = x + WAVELENGTH * WAVES * time - (SLANT * (y - cloth.y)) / cloth.height;
  return flagMotion({ x: clamp(run, cloth.x, cloth.x + cloth.width), y }, time);
};

const pennantMotion: Motion = ({ x, y }, time) => {
  const along = Math.max(0, x - cloth.x) / 216;
  const phase = TURN * (1.5 * along - 3 * time) + (along * (y - 70)) / 30;
  return {
    x: x - 8 * along + 4 * along * Math.cos(phase),
    y: y + along * (10 * Math.sin(phase) - 8 + 5 * Math.sin(TURN * (0.5 * along - time))),
  };
};

function gridOver(area: Rect): Mesh {
  const grid = { columns: area.width / CELL.width + 1, rows: area.height / CELL.height + 1, split: 1 } as const;
  return { nodes: toPoints(shifted(gridNodes(grid.columns, grid.rows, CELL), area)), boundary: null, grid };
}

/** Dark where the cloth turns from the light, and pale where it faces it. */
function foldPicture(width: number, height: number): Bitmap {
  const picture = createBitmap(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const light = -Math.cos((TURN * ((pixel % width) + 0.5)) / WAVELENGTH - 0.5);
    const color = light > 0 ? [255, 246, 227, 50 * light ** 2] : [14, 16, 58, 92 * Math.abs(light) ** 1.6];
    picture.data.set(color.map(Math.round), 4 * pixel);
  }
  return picture;
}

/** The stripes start upwind of the pole by as far as they run in one loop. */
function foldLayer(pictures: Pictures): Layer {
  const upwind = WAVES * WAVELENGTH;
  const area = { ...cloth, x: cloth.x - upwind, width: upwind + cloth.width + SLANT };
  const bitmap = foldPicture(area.width, area.height);
  const source = { picture: pictureId(bitmap), ...area };
  pictures[source.picture] = bitmap;
  return createLayer('Folds', { id: 'folds', source, mesh: gridOver(area) });
}

function keysOf({ nodes }: Mesh, motion: Motion): Key<Point[]>[] {
  const frames = [...Array(FRAMES).keys()].filter((frame) => frame % KEY_EVERY === 0 || frame === FRAMES - 1);
  const toEighths = (value: number): number => Math.round(8 * value) / 8;
  return frames.map((frame) => {
    const moved = toCoordinates(nodes.map((node) => motion(node, frame / FRAMES)));
    return nodeKey(nodes, moved.map(toEighths), frame);
  });
}

export async function drawFlag(): Promise<Bundle> {
  const svg = await readFile(new URL('../../resources/samples/source/flag.svg', import.meta.url), 'utf8');
  const { layers: drawn, pictures } = await svgLayers(svg);
  const [hills, flag, pennant, pole] = drawn;
  if (!pennant.source) throw new Error('the pennant has no picture');
  const swallowtail = [
    { x: 132, y: 52 },
    { x: 358, y: 57 },
    { x: 312, y: 70 },
    { x: 358, y: 83 },
    { x: 132, y: 88 },
  ];
  const moving: [Layer, Motion][] = [
    [{ ...flag, mesh: gridOver(cloth) }, flagMotion],
    [foldLayer(pictures), foldMotion],
    [
      { ...pennant, mesh: fillOutline(pictures[pennant.source.picture], pennant.source, swallowtail, 0.4) },
      pennantMotion,
    ],
  ];
  const layers = [hills, ...moving.map(([layer]) => layer), pole].map(
    (layer): Layer => ({ ...layer, look: 'picture' }),
  );
  const actor = createActor('Flag', size, defaultLevel, { id: 'banner', layers });
  for (const [{ id, mesh }, motion] of moving) if (mesh) actor.tracks.nodes[id] = keysOf(mesh, motion);
  const scene = createScene('Dawn', size, { id: 'scene', frameCount: FRAMES, actors: [actor] });
  return { project: createProject([scene], 'Waving flag'), pictures };
}
