import type { Easing, Key } from '../../document/document.ts';

/** A frame, and the numbers at which a motion comes to a halt there. */
export type Halt = [frame: number, ...numbers: number[]];

function smooth(time: number): number {
  return time * time * (3 - 2 * time);
}

/** The stretch of the ease between two times, as an easing of its own. */
function easeBetween(from: number, to: number): Easing {
  const handle = (time: number): number => (2 * time * (1 - time) * (to - from)) / (smooth(to) - smooth(from));
  return [1 / 3, handle(from), 2 / 3, 1 - handle(to)];
}

/** Keys that ease from each halt to the next, and from the last round to the first, so that the loop has no seam. */
export function cycle(frameCount: number, halts: readonly Halt[]): Key<number[]>[] {
  const sorted = halts.map(([frame, ...value]) => ({ frame: frame % frameCount, value }));
  sorted.sort((a, b) => a.frame - b.frame);
  const ring = [-1, 0, 1].flatMap((lap) =>
    sorted.map(({ frame, value }) => ({ frame: frame + lap * frameCount, value })),
  );
  const frames = [...new Set([0, ...sorted.map(({ frame }) => frame), frameCount - 1])];
  return frames.map((frame, index) => {
    const at = ring.findLastIndex((halt) => halt.frame <= frame);
    const [from, to] = [ring[at], ring[at + 1]];
    const time = (moment: number): number => (moment - from.frame) / (to.frame - from.frame);
    return {
      frame,
      value: from.value.map((number, channel) => number + (to.value[channel] - number) * smooth(time(frame))),
      easing: index < frames.length - 1 ? easeBetween(time(frame), time(frames[index + 1])) : 'linear',
    };
  });
}
