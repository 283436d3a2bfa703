import { expect, test } from 'vitest';
import { parseOffset } from './search.ts';

test('an offset is a byte, a bit of one, or a bit of the file', () => {
  expect(['300', ' 0x12C ', '300:5', 'b2405', 'bit 2,405'].map(parseOffset)).toEqual([2400, 2400, 2405, 2405, 2405]);
  expect(['', '-1', '3.5', '300:8', '0xg'].map(parseOffset)).toEqual(Array(5).fill(null));
});
