import { createActor, createLayer, createProject, createScene, pictureId } from '../shared/document/create.ts';
import type { Actor, Bundle, Source } from '../shared/document/document.ts';
import { coveringGrid } from '../shared/document/mesh/uniform.ts';
import { paint } from '../tests/support/hostPictures.ts';
import { SPECIMEN_SIZE, specimenProject } from '../tests/support/specimens.ts';

/** `bones` and `layers` are of each actor, `keys` of each bone and `nodes` of each mesh. */
export const usualSizes = { layers: 10, bones: 20, keys: 10, nodes: 100, frames: 100, actors: 1 };
export type Sizes = typeof usualSizes;

function indices(length: number): number[] {
  return [...Array(length).keys()];
}

/** Layers are pictures on meshes and primitives in turn. Polybones have two bones, and hang from each other in a tree. */
function actorOf({ layers, bones, keys, nodes, frames }: Sizes, source: Source, number: number): Actor {
  const { texture } = specimenProject().scenes[0].actors[0].layers[0];
  const spacing = Math.sqrt(source.width * source.height) / (Math.sqrt(nodes) - 1);
  const actor = createActor(`Actor ${number}`, source, 2);
  actor.layers = indices(layers).map((index) => {
    const mesh = index % 2 === 0 ? coveringGrid(source, spacing) : null;
    return createLayer(`Layer ${index}`, { source, texture, mesh, look: mesh ? 'picture' : 'synthesized' });
  });
  const chains = bones / 2;
  for (const index of indices(chains)) {
    const [x, y] = [4 + ((7 * index) % 40), 4 + ((13 * index) % 56)];
    const [id, start] = [`chain${number}-${index}`, `root${number}-${index}`];
    const own = [1, 2].map((n) => ({ id: `${id}-${n}`, x: x + 24 * n, y, height: 0 }));
    const driven = actor.layers.filter((_, at) => at % chains === index % layers).map((layer) => layer.id);
    const bond = index === 0 ? null : `chain${number}-${Math.floor((index - 1) / 3)}`;
    actor.skeleton.joiningPoints.push({ id: start, x, y, bond });
    actor.skeleton.polybones.push({ id, name: id, start, end: null, bones: own, layers: driven, influence: 0 });
    for (const bone of own) {
      actor.tracks.bones[bone.id] = indices(keys).map((key) => ({
        frame: (key * frames) / keys,
        value: { rotation: 0.04 * Math.sin(key * (1 + (index % 4))), stretch: 1, bend: 0 },
        easing: [0.42, 0, 0.58, 1],
      }));
    }
  }
  return actor;
}

/** Its pictures are small, so that they do not hide how the rest grows. */
export function projectOf(sizes: Sizes): Bundle {
  const bitmap = paint(SPECIMEN_SIZE.width, SPECIMEN_SIZE.height, (x, y) => [2 * x, 3 * y, 90, 255]);
  const source = { picture: pictureId(bitmap), x: 0, y: 0, ...SPECIMEN_SIZE };
  const actors = indices(sizes.actors).map((number) => actorOf(sizes, source, number));
  const scene = createScene('Scene', SPECIMEN_SIZE, { frameCount: sizes.frames, actors });
  return { project: createProject([scene]), pictures: { [source.picture]: bitmap } };
}
