import { expect, test } from 'vitest';
import { bundleFromPicture } from '../../shared/document/create.ts';
import { mapActors } from '../../shared/editing/art/pending.ts';
import { badge } from '../../tests/support/hostPictures.ts';
import { vectorizeBundle } from './vectorizeBundle.ts';

test('an export vectorizes only what lacks primitives, so edits made by hand survive it', () => {
  const { project, pictures } = vectorizeBundle(bundleFromPicture('Badge', badge(), 0), () => {});
  const [layer] = project.scenes[0].actors[0].layers;
  const layers = [
    { ...layer, texture: { ...layer.texture, areaPoints: [] }, retouched: true },
    { ...layer, id: 'waiting', texture: null },
  ];
  const done = vectorizeBundle({ project: mapActors(project, (actor) => ({ ...actor, layers })), pictures }, () => {});
  const [retouched, fresh] = done.project.scenes[0].actors[0].layers;
  expect(retouched).toBe(layers[0]);
  expect(fresh.texture).toEqual(layer.texture);
});
