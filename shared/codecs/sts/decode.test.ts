import { expect, test } from 'vitest';
import { riggedActor, sceneOf, still } from '../../../tests/support/rigs.ts';
import { FieldLog } from '../../bits/fieldLog.ts';
import { createProject } from '../../document/create.ts';
import { StreamError } from '../../errors.ts';
import { restCamera } from '../../runtime/tracks.ts';
import { decodeSts, salvageSts } from './decode.ts';
import { encodeSts } from './encode.ts';

const actor = riggedActor([
  {
    joints: [
      [0, 0],
      [50, 0],
      [90, 9],
    ],
    poses: [{ rotation: 0.3 }, { bend: 2 }],
  },
]);
const camera = still({ ...restCamera, position: { x: 1, y: 0, z: 0 } });
const { bytes } = encodeSts(createProject([sceneOf([actor, actor], { camera }), sceneOf([actor])], 'Title'));
const whole = new FieldLog();
decodeSts(bytes, whole);

const changed = (at: number, ...values: number[]) => bytes.map((byte, index) => values[index - at] ?? byte);

test('cut at any length, a stream says so, keeps its log, and gives every actor that came whole', () => {
  for (let length = 0; length < bytes.length; length++) {
    const log = new FieldLog();
    const { project, error } = salvageSts(bytes.subarray(0, length), log);
    expect(error?.message).toMatch(/^the stream is cut short \(\w+, bit \d+\)$/);
    expect(error?.bit).toBeLessThanOrEqual(length * 8);
    const arrived = whole.fields.filter(({ bit, bits }) => bit + bits <= length * 8);
    expect(log.fields.slice(0, arrived.length)).toEqual(arrived);
    const actors = project?.scenes.flatMap((scene) => scene.actors) ?? [];
    expect(actors).toHaveLength(arrived.filter(({ name }) => name === 'textureBlock').length);
  }
});

test.each([
  [changed(0, 0x89), 'it is not a Synthesized Texture stream (signature, bit 0)'],
  [changed(1, 0x80, 2), 'version 0x8002 is newer than this Sinew; only 0x8001 can be read (version, bit 8)'],
  [changed(1, 0, 1), 'version 0x0001 is not Sinew’s'],
  [changed(3, 0x53), "a block of type 'H' should come here (blockType, bit 24)"],
  [changed(4, 0xff), 'the block outruns the stream (blockSize, bit 32)'],
  [changed(6, bytes[6] + 1), 'the block does not end where its size says (blockSize, bit 32)'],
  [changed(12, 3), 'the stream ends before its last scene does'],
  [changed(12, 1), 'the stream has more scenes than it says'],
  [Uint8Array.of(...bytes, 0), `there are bytes after the end of the stream (streamSize, bit ${bytes.length * 8})`],
])('damage is named: %#', (damaged, message) => {
  expect(() => decodeSts(damaged)).toThrow(StreamError);
  expect(() => decodeSts(damaged)).toThrow(message);
});
