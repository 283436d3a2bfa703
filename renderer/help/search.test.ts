import { expect, test } from 'vitest';
import { search } from './search.ts';

const items = [
  { label: 'Unlock layer', place: 'Edit', keywords: 'art.thaw' },
  { label: 'Next key', place: 'Timeline' },
  { label: 'Key the selection', place: 'Timeline' },
  { label: 'Café.sinew', place: '/art/keys' },
];

test.each([
  ['', ['Unlock layer', 'Next key', 'Key the selection', 'Café.sinew']],
  ['KEY', ['Key the selection', 'Next key', 'Café.sinew']],
  ['key nex', ['Next key']],
  ['lock', ['Unlock layer']],
  ['thaw', ['Unlock layer']],
  ['cafe', ['Café.sinew']],
  ['key layer', []],
])('"%s" finds %j', (query, labels) => {
  expect(search(items, query).map(({ label }) => label)).toEqual(labels);
});
