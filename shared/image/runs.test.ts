import { expect, test } from 'vitest';
import { decodeInSlices, socketOptions } from '../bridge/socketProtocol.ts';
import { toRuns } from './runs.ts';

const pixels = (count: number, value: (at: number) => number) =>
  new Uint8Array(new Uint32Array(count).map((_, at) => value(at)).buffer);

test('even pixels cross the socket as runs, and arrive whole at once or in slices', async () => {
  const data = pixels(1_100_000, (at) => (at % 700_001 < 9 ? at : 0xff204080));
  const message = socketOptions.serialize({ data });
  expect(message.length).toBeLessThan(300);
  let pauses = 0;
  const sliced = await decodeInSlices(message, async () => void pauses++);
  for (const arrived of [socketOptions.deserialize(message), sliced])
    expect(Buffer.compare(arrived.data, data)).toBe(0);
  expect(pauses).toBeGreaterThan(0);
});

test('noise, and bytes that are not pixels, are left as they are', () => {
  expect([toRuns(pixels(20_000, (at) => at)), toRuns(new Uint8Array(80_001))]).toEqual([null, null]);
});
