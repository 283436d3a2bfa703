import { expect, test } from 'vitest';
import { oversized } from './oversized.ts';
import { open } from './support.ts';

test.each(oversized)('%s is refused: %s', async (name, cause, make) => {
  const message = expect.stringMatching(new RegExp(`^${name}: .*(${cause})`));
  await expect(open(name, make())).rejects.toMatchObject({ name: 'InputError', message });
});
