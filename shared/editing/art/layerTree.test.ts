import { expect, test } from 'vitest';
import { createActor, createLayer } from '../../document/create.ts';
import { reorderLayer } from './layers.ts';
import { dissolveGroup, layerRows, moveRow, renameGroup } from './layerTree.ts';

/** Paths are listed as the outline shows them, front to back. */
const actor = createActor('', { width: 1, height: 1 }, 2, {
  layers: ['hat', 'arm/sleeve', 'arm/hand/thumb', 'body'].toReversed().map((path) => {
    const parts = path.split('/').map((name) => ({ id: name, name }));
    return createLayer('', { ...parts.at(-1), groups: parts.slice(0, -1) });
  }),
});
const paths = ({ layers }) =>
  layers
    .map((layer) => [...layer.groups, layer].map(({ name }) => name).join('/'))
    .reverse()
    .join(' ');
const nameOf = ({ group, layers }) => (group ?? layers[0]).name;

test('a closed group hides its rows but still holds its layers', () => {
  expect(layerRows(actor.layers, new Set()).map(nameOf)).toEqual(['hat', 'arm', 'sleeve', 'hand', 'thumb', 'body']);
  const rows = layerRows(actor.layers, new Set(['arm']));
  expect([rows.map(nameOf), rows[1].layers.length]).toEqual([['hat', 'arm', 'body'], 2]);
});

test.each([
  ['hat', 1, 0, [], 'arm/hat arm/sleeve arm/hand/thumb body'],
  ['hat', 1, 0, ['arm'], 'arm/sleeve arm/hand/thumb hat body'],
  ['body', 0, 1, [], 'hat arm/sleeve arm/hand/thumb arm/body'],
  ['body', 0, 9, [], 'hat arm/sleeve arm/hand/thumb arm/hand/body'],
  ['thumb', -9, 2, [], 'thumb hat arm/sleeve body'],
  ['hand', 1, 1, [], 'hat arm/sleeve body hand/thumb'],
  ['arm', 9, 0, [], 'hat body arm/sleeve arm/hand/thumb'],
  ['thumb', 0, 2, [], 'hat arm/sleeve arm/hand/thumb body'],
])('%s moves %i rows to depth %i, with %j closed', (name, by, depth, closed, expected) => {
  const rows = layerRows(actor.layers, new Set(closed));
  expect(
    paths(
      moveRow(
        actor,
        rows,
        rows.find((row) => nameOf(row) === name),
        by,
        depth,
      ),
    ),
  ).toBe(expected);
});

test('stepping through the order joins and leaves groups, so that they stay whole', () => {
  expect(paths(reorderLayer(actor, 'hat', 2))).toBe('arm/sleeve arm/hat arm/hand/thumb body');
  expect(paths(reorderLayer(actor, 'sleeve', 3))).toBe('sleeve hat arm/hand/thumb body');
});

test('groups are renamed and dissolved', () => {
  expect(paths(dissolveGroup(renameGroup(actor, 'hand', 'fist'), 'arm'))).toBe('hat sleeve fist/thumb body');
});
