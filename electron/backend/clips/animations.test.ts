import { expect, test } from 'vitest';
import { schedule } from './animations.ts';

test.each([12, 24, 25, 30, 60, 120])(
  'at %i frames a second, GIF delays are 20 ms or more and the length holds',
  (rate) => {
    const { frames, delays } = schedule([...Array(2 * rate).keys()], rate, 10);
    expect(delays.reduce((sum, delay) => sum + delay)).toBe(2000);
    expect(delays.filter((delay) => delay < 20 || delay % 10 !== 0)).toEqual([]);
    expect(frames).toHaveLength(Math.min(2 * rate, 100));
  },
);
