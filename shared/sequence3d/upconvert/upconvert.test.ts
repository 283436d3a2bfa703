import { describe, expect, test } from 'vitest';
import { personIn, walkerFrame, walkerJoints } from '../../../scripts/samples/walker.ts';
import { captureOf, cube, meshOf, posed, shapeError, shuffled, transformed } from '../../../tests/support/captures.ts';
import { boundsOf } from '../bounds.ts';
import type { Mesh3 } from '../sequence.ts';
import { mapJoints } from './rig.ts';
import { moved, turning } from './rigid.ts';
import { centroid, separation, times } from './space.ts';
import { type UpconvertOptions, upconvert } from './upconvert.ts';

const CELL = 0.04;
const walk = [0, 1, 2, 3, 4].map((frame) => shuffled(walkerFrame(0.05 + frame / 20, CELL), frame));
const kept = [walk[0], walk[2], walk[4]];
const empty = meshOf([], []);

function run(meshes: Mesh3[], options: Partial<UpconvertOptions> = {}) {
  const warnings: string[] = [];
  const places: (number | undefined)[] = [];
  const warn = (message: string, frame?: number) => {
    warnings.push(message);
    places.push(frame);
  };
  return { frames: [...upconvert(captureOf(meshes), { factor: 2, ...options }, warn)], warnings, places };
}

/** How much longer than in the original of its topology the most stretched edge is, in metres. */
function worstStretch({ topology, positions }: Mesh3, originals: Mesh3[]) {
  const rest = originals.find((mesh) => mesh.topology === topology)?.positions ?? new Float64Array();
  return topology.triangles.reduce((worst, a, corner) => {
    const b = topology.triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    return Math.max(worst, separation(positions, a, positions, b) - separation(rest, a, rest, b));
  }, 0);
}

describe('a walk', () => {
  test('gets frames near the true ones, without tears, and reads no further ahead than it needs', () => {
    const events: (string | number)[] = [];
    const progress: number[] = [];
    const capture = { frameCount: 3, frame: (index: number) => (events.push(index) ? kept[index] : empty) };
    const frames = Array.from(
      upconvert(capture, { factor: 2 }, expect.unreachable, (done) => progress.push(done)),
      (mesh) => (events.push('out') ? mesh : empty),
    );
    expect(events).toEqual([0, 'out', 1, 2, 'out', 'out', 'out', 'out']);
    expect(progress).toEqual([0.2, 0.4, 0.6, 0.8, 1]);
    for (const frame of [0, 2, 4]) expect(frames[frame]).toBe(walk[frame]);
    const plain = run(kept, { method: 'plain', rig: walkerJoints(0.05) }).frames;
    for (const frame of [1, 3]) {
      const [refinedError, plainError, repeated] = [frames[frame], plain[frame], walk[frame - 1]].map((mesh) =>
        shapeError(mesh, walk[frame]),
      );
      expect(refinedError).toBeLessThan(0.8 * repeated);
      expect(plainError).toBeLessThan(0.9 * repeated);
      expect(worstStretch(frames[frame], kept)).toBeLessThan(0.03);
      expect(plain[frame].topology).toBe(walk[frame - 1].topology);
    }
  });
});

describe('arms', () => {
  test('swing along an arc', () => {
    const rigs = [posed([1, -1, 0], [1, -1, 0]), posed([1, 1, 0], [1, 1, 0])];
    const ends = rigs.map((rig, seed) => personIn(rig, CELL, seed));
    const reaches = run(ends, { factor: 4, rig: rigs[0] }).frames.map(({ positions }) => boundsOf(positions).max[0]);
    // A straight path would keep the hand at its first reach.
    reaches.forEach((reach, frame) => {
      const arc = 0.63 * (Math.cos((Math.PI / 8) * (frame - 2)) - Math.SQRT1_2);
      expect(Math.abs(reach - reaches[0] - arc)).toBeLessThan(0.03);
    });
  });

  test('that were fused to the body leave it without a web', () => {
    const ends = [posed([0, -1, 0], [-0.15, -1, 0]), posed([0.5, -1, 0], [0.6, -1, 0])].map((rig) =>
      personIn(rig, CELL),
    );
    const [, middle] = run(ends).frames;
    expect(middle.topology).toBe(ends[1].topology);
    expect(worstStretch(middle, ends)).toBeLessThan(0.04);
  });
});

describe('trouble', () => {
  const turned = (mesh: Mesh3, angle: number) =>
    transformed(mesh, (point) => moved(turning([0, angle, 0], centroid(mesh.positions)), point));

  test('a sudden turn is recovered from, and reported, in any unit', () => {
    const large = transformed(walk[2], (point) => times(point, 1000));
    const { frames, warnings, places } = run([large, turned(large, 2.2)]);
    expect(warnings).toEqual([expect.stringMatching(/^between frames 0 and 1, tracking was lost and found again/)]);
    expect(places).toEqual([0]);
    expect(shapeError(frames[1], turned(large, 1.1))).toBeLessThan(0.003);
  });

  test.each(['refined', 'plain'] as const)('%s repeats frames around an unrelated one, and tracks on', (method) => {
    const { frames, warnings, places } = run([walk[0], cube, walk[2], walk[3]], { method, rig: walkerJoints(0.05) });
    expect(warnings).toEqual(
      Array(2).fill(expect.stringMatching(/tracking was lost, so the nearer frame is repeated/)),
    );
    expect(places).toEqual([0, 1]);
    expect([frames[1], frames[3]]).toEqual([walk[0], cube]);
    expect(frames[5].positions).not.toEqual(walk[2].positions);
  });

  test('a box is followed without a skeleton, which the plain method cannot do', () => {
    const boxes = [cube, turned(cube, 0.4)];
    const { frames, warnings } = run(boxes);
    expect(warnings).toEqual([expect.stringMatching(/no human figure was found in frame 0/)]);
    expect(shapeError(frames[1], turned(cube, 0.2))).toBeLessThan(0.003);
    expect(() => run(boxes, { method: 'plain' })).toThrow('the plain method needs one');
  });

  test('an empty frame and a rig in another unit are passed over with a warning', () => {
    const rig = mapJoints((joint) => times(walkerJoints(0)[joint], 100));
    const { frames, warnings } = run([walk[0], walk[1], empty], { method: 'plain', rig });
    expect(frames).toHaveLength(5);
    expect(warnings).toEqual([
      expect.stringMatching(/^the rig does not lie in the body/),
      expect.stringMatching(/^frame 2 is empty/),
    ]);
  });

  test('an endless sliver is repeated rather than searched', () => {
    const slivers = [0, 1].map((lift) => meshOf([0, 0, 0, 1e6, 0, lift, 0, 1e-6, 0], [0, 1, 2]));
    expect(run(slivers).warnings.at(-1)).toMatch(/tracking was lost, so the nearer frame is repeated/);
  });

  test('what cannot be up-converted is refused', () => {
    const cloud = meshOf([...cube.positions], []);
    const flat = meshOf([0, 0, 0, 1, 0, 0, 2, 0, 0], [0, 1, 2]);
    expect(() => run([cube])).toThrow('it has only one frame');
    expect(() => run([empty, cube])).toThrow('frame 0 is empty');
    expect(() => run([cloud, cloud])).toThrow('frame 0 has points but no faces');
    expect(() => run([cube, flat])).toThrow('frame 1 has only faces without area');
    expect(() => run(kept, { factor: 2.5 })).toThrow('the factor must be a whole number');
  });

  test('a factor of 1 changes nothing', () => {
    expect(run(kept, { factor: 1 }).frames).toEqual(kept);
  });
});
