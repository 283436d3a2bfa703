import { expect, test } from 'vitest';
import { schedule } from './schedule.ts';

test.each([12, 23.976, 25, 30, 49, 60, 120])(
  'at %d frames a second, GIF delays are 20 ms or more and the length holds',
  (rate) => {
    for (let length = 3; length < 150; length++) {
      const { frames, delays } = schedule([...Array(length).keys()], rate, 10);
      expect(Math.abs(delays.reduce((sum, delay) => sum + delay) - (1000 * length) / rate)).toBeLessThanOrEqual(5.001);
      expect(delays.filter((delay) => delay < 20 || delay % 10 !== 0)).toEqual([]);
      expect(new Set(frames).size).toBe(rate <= 50 ? length : Math.floor((length * 50) / rate));
    }
  },
);
