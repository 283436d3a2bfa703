import { expect, test } from 'vitest';
import { createActor, createLayer } from '../../../shared/document/create.ts';
import { addNode } from '../../../shared/editing/meshes/mesh.ts';
import { restScene } from '../restScene.ts';
import { expose, sameExposure } from './shot.ts';

const layer = createLayer('Body', { source: { picture: 'p', x: 0, y: 0, width: 100, height: 50 } });
const actor = createActor('Puppet', { width: 100, height: 50 }, 2, { layers: [layer] });
const exposed = (shown = actor) =>
  expose(
    { scene: restScene(shown), frame: 0, pictures: {} },
    { x: -300, y: 20, zoom: 8 },
    { width: 200, height: 900 },
    2,
  );

test('only what is in view is drawn, in device pixels', () => {
  expect(exposed().options).toMatchObject({ scale: 16, window: { x: 600, y: 0, width: 400, height: 800 } });
});

test('rigging does not draw the picture again, but a change to a layer does', () => {
  expect(sameExposure(exposed(), exposed(addNode(actor, layer.id, { x: 1, y: 1 })))).toBe(true);
  expect(sameExposure(exposed(), exposed({ ...actor, layers: [{ ...layer, opacity: 0.5 }] }))).toBe(false);
});
