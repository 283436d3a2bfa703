import { expect, test } from 'vitest';
import { seededRandom } from './gilbert.ts';
import type { Payload } from './payload.ts';
import { PlayoutBuffer } from './playout.ts';

const PERIOD = 40;
const slice = (frame: number, count = 2, kind: Payload['kind'] = 'predicted'): Payload => ({
  kind,
  frame,
  model: 0,
  first: 0,
  count,
  data: new Uint8Array(0),
});
const create = () => new PlayoutBuffer(2, 1000 / PERIOD);
const due = (buffer: PlayoutBuffer, now: number) =>
  Array.from(buffer.due(now), ({ index, payloads }) => `${index}:${payloads.length}`);

test('a frame is held until its time, and one with a gap until a later frame has shown itself', () => {
  const buffer = create();
  buffer.add(slice(0), 5000);
  buffer.add(slice(1, 1), 5040);
  expect(due(buffer, 5050)).toEqual([]);
  expect(due(buffer, 60_000)).toEqual(['0:1']);
  buffer.add(slice(3), 60_000);
  expect(due(buffer, 120_000)).toEqual(['1:1', '2:0', '3:1']);
  expect(buffer.add(slice(2), 120_000)).toBe(false);
});

test('the delay grows with jitter, and shrinks again: slowly in motion, fast in empty frames', () => {
  const delayAfter = (calm: Payload['kind'] | null, calmFrames = 40) => {
    const buffer = create();
    const random = seededRandom(1);
    for (let frame = 0; frame < 100 + (calm ? calmFrames : 0); frame++) {
      const now = frame * PERIOD + (frame < 100 ? 200 * random() : 100);
      buffer.add(frame >= 100 && calm === 'empty' ? slice(frame, 1, calm) : slice(frame), now);
      due(buffer, now);
    }
    return buffer.delay;
  };
  expect(delayAfter(null)).toBeGreaterThan(150);
  expect(delayAfter('predicted')).toBeGreaterThan(120);
  expect(delayAfter('predicted', 400)).toBeCloseTo(20, 0);
  expect(delayAfter('empty')).toBeLessThan(PERIOD);
});

test('a sender that runs far ahead cannot fill the memory', () => {
  const buffer = create();
  const data = new Uint8Array(2 ** 20);
  for (let frame = 0; frame < 100; frame++) buffer.add({ ...slice(frame), data }, 0);
  expect(due(buffer, 0)).toHaveLength(100 - 63);
});
