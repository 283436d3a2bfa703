import { expect, test } from 'vitest';
import { parseNumber } from './format.ts';

test.each([
  ['1,5', 1.5],
  [',5', 0.5],
  ['−2.25', -2.25],
  ['1\u00a0200 px', 1200],
  ['', null],
  ['px', null],
  ['1,2,3', null],
  ['Infinity', null],
])('"%s" is %s', (text, number) => {
  expect(parseNumber(text, 'px')).toBe(number);
});
