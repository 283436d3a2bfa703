import { expect, test } from 'vitest';
import { gatherLosses } from './losses.ts';

test('what is said of several layers is said once, and no layer is dropped', () => {
  const warnings = [
    'Layer "A" is faint.',
    'No sound.',
    'Layer "the "B" side" is faint.',
    'Layer "A" is late.',
    'No sound.',
  ];
  expect(gatherLosses(warnings)).toEqual([
    { warning: 'Layer "A" is faint.', alsoLayers: ['the "B" side'] },
    { warning: 'No sound.', alsoLayers: [] },
    { warning: 'Layer "A" is late.', alsoLayers: [] },
  ]);
});
