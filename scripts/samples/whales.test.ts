import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { readProject } from '../../electron/backend/projectFile.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { drawListAt } from '../../shared/runtime/frames.ts';

test('the whales export whole, and the camera moves near scenery farther than far', async () => {
  const file = await readFile(new URL('../../resources/samples/Whales.sinew', import.meta.url));
  const { bytes, warnings } = encodeSts((await readProject(file)).project);
  expect(warnings).toEqual([]);
  const [scene] = decodeSts(bytes).scenes;
  const seenAt = (name: string, frame: number) => {
    const point = { x: 0, y: 0 };
    drawListAt(scene, frame)
      .items.find(({ layer }) => layer.name === name)
      ?.placement.place(400, 250, 0, 0, point);
    return point.x;
  };
  const shifts = ['Water', 'Far reef', 'Middle reef', 'Near reef', 'Rocks'].map(
    (name) => seenAt(name, 150) - seenAt(name, 50),
  );
  expect(shifts[0]).toBeGreaterThan(0);
  for (const [index, shift] of shifts.slice(1).entries()) expect(shift).toBeGreaterThan(1.3 * shifts[index]);
});
