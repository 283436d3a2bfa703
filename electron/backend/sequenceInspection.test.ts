import { describe, expect, test } from 'vitest';
import { summarize } from '../../cli/inspect/summary.ts';
import { entryOf } from '../../shared/inspect/explain.ts';
import { isGroup, nameOf } from '../../shared/inspect/fieldTable.ts';
import type { Inspection } from '../../shared/inspect/inspection.ts';
import { encodeMesh3Bytes } from '../../shared/sequence3d/mesh3/encode.ts';
import { coderNames } from '../../shared/sequence3d/mesh3/format.ts';
import { paintedRing } from '../../tests/support/sequences.ts';
import { inspectStream } from './streams.ts';

const FRAMES = 20;
const inspect = (bytes: Uint8Array) => inspectStream({ name: 'ring.mesh3', bytes });

function expectCovered({ fields, bytes }: Inspection) {
  let reached = 0;
  for (const leaf of fields.bit.keys()) {
    if (isGroup(fields, leaf)) continue;
    expect(fields.bit[leaf], nameOf(fields, leaf)).toBeCloseTo(reached, 4);
    reached += fields.bits[leaf];
  }
  expect(reached).toBeCloseTo(8 * bytes.length, 4);
}

describe.each(coderNames)('a .mesh3 of the coder %s', (coder) => {
  const { bytes } = encodeMesh3Bytes(paintedRing(FRAMES), { coder, keepOrder: true });

  test('has every bit in one field, and a meaning for every field', async () => {
    const stream = await inspect(bytes);
    const unexplained = [...stream.fields.bit.keys()].filter((field) => !entryOf(stream, field)?.meaning);
    expect([...new Set(unexplained.map((field) => nameOf(stream.fields, field)))]).toEqual([]);
    expect(stream).toMatchObject({ problems: [], sequence: { coder, frameCount: FRAMES, partCount: 2 } });
    expect(summarize(stream)).toContain(`20 frames at 30 a second\nCoder: ${coder} at 12 bits, keeping the order`);
    expectCovered(stream);
  });

  test('shares all but its signature and version among its frames', async () => {
    const [frames] = (await inspect(bytes)).spending.byFrame;
    expect(frames.filter((bits) => bits > 0)).toHaveLength(FRAMES);
    expect(frames.reduce((sum, bits) => sum + bits)).toBeCloseTo(8 * (bytes.length - 5), 4);
  });

  test('keeps what was read before a cut', async () => {
    for (const length of [0, 3, 20, bytes.length >> 2, bytes.length - 1]) {
      const stream = await inspect(bytes.subarray(0, length));
      expect(stream.problems).toMatchObject([{ severity: 'error' }]);
      expectCovered(stream);
    }
    expect((await inspect(bytes.subarray(0, -1))).sequence?.frameCount).toBe(FRAMES);
  });
});
