import { expect, test } from 'vitest';
import { emptyTexture as texture } from '../../tests/support/rigs.ts';
import { createLayer } from '../document/create.ts';
import { createBitmap } from '../image/bitmap.ts';
import { paintOf } from './paint.ts';

const source = { picture: 'p', x: 0, y: 0, width: 1, height: 1 };
const mesh = { nodes: [], boundary: null, grid: null };
const pictures = { p: createBitmap(1, 1) };

test.each([
  [{ source, texture }, {}, 'primitives'],
  [{ source, texture, look: 'picture' }, {}, 'picture'],
  [{ source, texture }, { look: 'picture' }, 'picture'],
  [{ source }, {}, 'picture'],
  [{ texture, look: 'picture' }, {}, 'primitives'],
  [{ source: { ...source, picture: 'lost' }, texture, look: 'picture' }, {}, 'primitives'],
  [{ mesh }, {}, 'wireframe'],
  [{}, {}, undefined],
])('a layer is drawn in its look, or else from what it has (%#)', (fields, choice, kind) => {
  expect(paintOf(createLayer('', fields), pictures, choice)?.kind).toBe(kind);
});
