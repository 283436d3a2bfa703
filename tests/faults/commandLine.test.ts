import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { builtCommand } from '../support/built.ts';
import { ffmpegMissing } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const onWindows = process.platform === 'win32';

/** As on a full disk, the first 512 bytes are taken without complaint, and only the next write fails. */
const WITH_LITTLE_ROOM = ['sh', '-c', 'ulimit -f 1 && exec "$@"', 'sh'];
/** Root gives up its right to ignore permissions. */
const AS_ANY_USER =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];

function run(before: string[], ...words: string[]) {
  const [program, ...rest] = [...before, process.execPath, builtCommand, ...words];
  const { status, stdout, stderr } = spawnSync(program, rest, { cwd: folder, encoding: 'utf8' });
  return { status, stdout, stderr };
}

function expectNothingWritten(before: string[], command: string, output: string, cause: string) {
  const files = readdirSync(folder, { recursive: true });
  const stderr = `sinew: ${output}: cannot be written: ${cause}\n`;
  expect(run(before, command, 'slide.sts', '-o', output)).toEqual({ status: 1, stdout: '', stderr });
  expect(readdirSync(folder, { recursive: true })).toEqual(files);
  expect(readFileSync(at('out/old.html'), 'utf8')).toBe('the last export');
}

beforeAll(async () => {
  writeFileSync(at('slide.sts'), (await encodeBundle(slidingBadge(), { format: 'sts' }, () => {})).bytes);
  mkdirSync(at('out'));
  writeFileSync(at('out/old.html'), 'the last export');
});

test.skipIf(onWindows).for([
  ['encode', 'out/old.html'],
  ['render', 'out/frames/'],
])('without room, sinew %s -o %s says so and leaves nothing', ([command, output]) => {
  expectNothingWritten(WITH_LITTLE_ROOM, command, output, 'it would be larger than this disk or account allows');
});

test('in a read-only folder it says so and leaves nothing', ({ skip }) => {
  skip(onWindows, 'Windows has no read-only folders');
  skip(AS_ANY_USER.length > 0 && spawnSync('setpriv', [AS_ANY_USER[1], 'true']).status !== 0, 'root needs setpriv');
  chmodSync(at('out'), 0o555);
  onTestFinished(() => chmodSync(at('out'), 0o755));
  expectNothingWritten(AS_ANY_USER, 'encode', 'out/old.html', 'permission is denied');
});

test('the name of a video is never an option, an address or a pattern to ffmpeg', ({ skip }) => {
  skip(Boolean(ffmpegMissing), ffmpegMissing || undefined);
  const name = '-f null %d; $(x).mp4';
  expect(run([], 'render', 'slide.sts', `--output=${name}`, '--frames', '0-1').status).toBe(0);
  expect(readFileSync(at(name), 'latin1').slice(4, 8)).toBe('ftyp');
});
