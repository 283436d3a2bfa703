import { expect, test } from 'vitest';
import pinned from './surface.json' with { type: 'json' };
import { surface } from './surface.ts';

/* Programs written against version 1 must keep working: see docs/compatibility.md. Never take from `surface.json`. */

test.each(Object.entries(pinned))('%s keeps all that version 1 had', (name, members) => {
  expect(members.filter((member) => !surface[name]?.includes(member))).toEqual([]);
});
