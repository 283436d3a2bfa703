import { createActor, createLayer, createProject, createScene, pictureId } from '../shared/document/create.ts';
import type { Bundle, Pictures } from '../shared/document/document.ts';
import { gridNodes } from '../shared/document/mesh/uniform.ts';
import { shifted, toPoints } from '../shared/geometry/coordinates.ts';
import { paint } from '../tests/support/hostPictures.ts';

const COLUMNS = 6;
const LAYERS = 30;
/** Of a layer's picture, in pixels, and of its mesh, in nodes. */
const SIDE = 156;
const NODES = 13;
const FRAMES = 100;

export const crowdSize = { width: COLUMNS * SIDE, height: (LAYERS / COLUMNS) * SIDE };
/** On the first bone, which carries all others. */
export const crowdRoot = { x: 46, y: SIDE / 2 + 6 };

/**
 * 30 layers, 60 bones and 5,070 nodes. Each layer has a polybone of two bones, bonded to that of its parent in a tree,
 * and both move it. Every bone has a key on every tenth frame.
 */
export function crowd(): Bundle {
  const pictures: Pictures = {};
  const actor = createActor('Crowd', crowdSize, 2);
  const parentOf = (index: number): number => Math.floor((index - 1) / 3);
  const indices = [...Array(LAYERS).keys()];
  for (const index of indices) {
    const [x, y] = [(index % COLUMNS) * SIDE, Math.floor(index / COLUMNS) * SIDE];
    const bitmap = paint(SIDE, SIDE, (u, v) => {
      const inside = Math.hypot(u - SIDE / 2, v - SIDE / 2) < SIDE / 2 - 4;
      return inside ? [60 + 6 * index, 80 + v, 240 - u, 255] : [0, 0, 0, 0];
    });
    const source = { picture: pictureId(bitmap), x, y, width: SIDE, height: SIDE };
    pictures[source.picture] = bitmap;
    const cell = SIDE / (NODES - 1);
    const nodes = toPoints(shifted(gridNodes(NODES, NODES, { width: cell, height: cell }), source));
    const mesh = { nodes, boundary: null, grid: { columns: NODES, rows: NODES, split: 0 } as const };
    actor.layers.push(createLayer(`Part ${index}`, { id: `layer${index}`, look: 'picture', source, mesh }));

    const middle = y + SIDE / 2 + 6;
    const bones = [1, 2].map((n) => ({ id: `bone${index}-${n}`, x: x + 8 + n * 68, y: middle, height: 0 }));
    const layers = indices.filter((other) => other === index || parentOf(other) === index).map((n) => `layer${n}`);
    const bond = index === 0 ? null : `chain${parentOf(index)}`;
    const start = `root${index}`;
    actor.skeleton.joiningPoints.push({ id: start, x: x + 8, y: middle, bond });
    const name = `Chain ${index}`;
    actor.skeleton.polybones.push({ id: `chain${index}`, name, start, end: null, bones, layers, influence: 0 });
    for (const { id } of bones) {
      actor.tracks.bones[id] = Array.from({ length: FRAMES / 10 }, (_, key) => ({
        frame: 10 * key,
        value: { rotation: 0.04 * Math.sin(key * (1 + (index % 4))), stretch: 1, bend: 0 },
        easing: [0.42, 0, 0.58, 1],
      }));
    }
  }
  const scene = createScene('Crowd', crowdSize, { frameCount: FRAMES, actors: [actor] });
  return { project: createProject([scene]), pictures };
}
