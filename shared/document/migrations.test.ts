import { expect, test } from 'vitest';
import { migrate } from './migrations.ts';

const steps = [(text) => `${text} 2`, (text) => `${text} 3`];

test('a project takes the steps from its own version on, in order', () => {
  expect([1, 2, 3].map((version) => migrate(`${version}`, version, steps))).toEqual(['1 2 3', '2 3', '3']);
});

test('a newer project is refused with both versions', () => {
  expect(() => migrate('', 4, steps)).toThrow('version 4 project from a newer Sinew; this one reads version 3');
});
