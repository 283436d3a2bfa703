import { expect, test } from 'vitest';
import { inOrder } from './inOrder.ts';

test('results keep their order, and work runs no further ahead of the reader than allowed', async () => {
  let begun = 0;
  const work = async (item: number) => {
    begun++;
    for (let turn = 0; turn < (item * 7) % 5; turn++) await null;
    return item;
  };
  let read = 0;
  for await (const result of inOrder(Array(20).keys(), 3, work)) {
    expect([result, begun]).toEqual([read, Math.min(20, read + 3)]);
    read++;
  }
  expect(read).toBe(20);
});

test('the first failure is the one reported', async () => {
  const results = inOrder([0, 1, 2], 3, (item) => Promise.reject(new Error(`frame ${item}`)));
  await expect(results.next()).rejects.toThrow('frame 0');
});
