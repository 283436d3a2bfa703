import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { walkerFrame } from '../../scripts/samples/walker.ts';
import { writeObj } from '../../shared/sequence3d/files/writeObj.ts';
import { commandIn } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { readObj } from '../support/sequences.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const at = (name: string) => join(folder, name);

beforeAll(() => {
  mkdirSync(at('take'));
  for (const frame of [9, 10]) {
    const { topology, positions } = walkerFrame(frame / 16, 0.04);
    const uvs = {
      values: Float32Array.of(0, 0, 1, 0, 0, 1),
      corners: topology.triangles.map((_, corner) => corner % 3),
    };
    const bytes = writeObj({ topology: { ...topology, uvs }, positions });
    writeFileSync(at(`take/shot${frame}.obj`), `# frame ${frame}\r\n${Buffer.from(bytes)}`);
  }
});

test('proposes a rig and reads it back; originals keep their bytes, and new frames all but their positions', async () => {
  await sinew('upconvert take -o rig.json');
  expect(await sinew('upconvert take -o smooth/ --rig rig.json')).toMatchObject({
    stdout: 'smooth/: 4 frames\n',
    stderr: '',
  });
  const frames = readdirSync(at('smooth')).map((name) => readFileSync(at(`smooth/${name}`)));
  expect(frames[0].equals(readFileSync(at('take/shot9.obj')))).toBe(true);
  expect(frames[3].equals(readFileSync(at('take/shot10.obj')))).toBe(true);
  const [first, second, third, last] = frames.map(readObj);
  expect(second.topology).toEqual(first.topology);
  expect(third.topology).toEqual(last.topology);
  expect(second.positions).not.toEqual(first.positions);
});

test('writes nothing after a bad frame, and never over the capture', async () => {
  writeFileSync(at('take/shot10.obj'), 'v 0 0 0\nf 1 2 3\n');
  const { status, stderr } = await attempt('upconvert take -o broken/');
  expect([status, existsSync(at('broken'))]).toEqual([1, false]);
  expect(stderr).toMatch(/^sinew: take: shot10\.obj: .*\n$/m);
  expect(await attempt('upconvert take -o take/')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another folder/),
  });
});
