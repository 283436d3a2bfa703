import { expect, test } from 'vitest';
import { badge } from '../../../tests/support/hostPictures.ts';
import { bundleFromPicture } from '../../document/create.ts';
import { mapHistory, record, startHistory } from '../history.ts';
import { delivery, hasPending, mapActors, workFor } from './pending.ts';
import { vectorizeActor } from './vectorizeActor.ts';

const { project, pictures } = bundleFromPicture('Badge', badge(), 1);
const [actor] = project.scenes[0].actors;
const [made] = vectorizeActor(workFor(actor, actor.layers), pictures).layers;
const withLayer = (fields) => mapActors(project, (old) => ({ ...old, layers: [{ ...old.layers[0], ...fields }] }));
const layerOf = ({ scenes }) => scenes[0].actors[0].layers[0];

test('primitives arrive in every step of the history, and keep the edits made meanwhile', () => {
  const deliver = delivery(made);
  const history = mapHistory(record(startHistory(project), 'Rename', withLayer({ name: 'Renamed' })), deliver);
  expect(layerOf(history.present)).toMatchObject({ name: 'Renamed', texture: made.texture });
  expect([history.past.length, hasPending(project), hasPending(history.past[0].state)]).toEqual([1, true, false]);
  expect(deliver(project)).toBe(history.past[0].state);
});

test.each([
  ['has primitives of its own', withLayer({ texture: { ...made.texture, patches: [] } })],
  ['has another picture by now', withLayer({ source: { ...made.source, picture: 'other' } })],
  ['is at another quality', mapActors(project, (old) => ({ ...old, quality: 3 }))],
])('a layer that %s is left alone', (_name, other) => {
  expect(delivery(made)(other)).toBe(other);
});

test('a layer is vectorized at its sibling’s level and grid', () => {
  const sibling = { ...made, id: 'sibling', texture: { ...made.texture, level: 0, areaCell: 11 } };
  const work = workFor({ ...actor, layers: [sibling, ...actor.layers] }, actor.layers);
  expect(vectorizeActor(work, pictures).layers.at(-1).texture).toMatchObject({ level: 0, areaCell: 11 });
});
