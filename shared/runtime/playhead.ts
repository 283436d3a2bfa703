import { clamp } from '../geometry/vector.ts';

/* Scenes play one after another, each at its own rate. A position counts frames through all, and need not be whole. */

export interface Timing {
  frameCount: number;
  frameRate: number;
}

/** With both ends. */
export interface FrameRange {
  first: number;
  last: number;
}

export function frameCountOf(scenes: readonly Timing[]): number {
  return scenes.reduce((sum, { frameCount }) => sum + frameCount, 0);
}

/** In seconds. Without a position, at the end. */
export function timeAt(scenes: readonly Timing[], position = Infinity): number {
  let time = 0;
  for (const { frameCount, frameRate } of scenes) {
    time += clamp(position, 0, frameCount) / frameRate;
    position -= frameCount;
  }
  return time;
}

function positionAt(scenes: readonly Timing[], time: number): number {
  let position = 0;
  for (const { frameCount, frameRate } of scenes) {
    position += clamp(time * frameRate, 0, frameCount);
    time -= frameCount / frameRate;
  }
  return position;
}

/** The scene that a position lies in, and the frame within that. */
export function momentAt(scenes: readonly Timing[], position: number): { scene: number; frame: number } {
  let [scene, frame] = [0, position];
  while (scene + 1 < scenes.length && frame >= scenes[scene].frameCount) frame -= scenes[scene++].frameCount;
  return { scene, frame: frame < scenes[scene].frameCount ? frame : scenes[scene].frameCount - 1 };
}

/** The position so many seconds later, or earlier, and whether it came to an end of the range on the way. */
export function advance(
  scenes: readonly Timing[],
  { first, last }: FrameRange,
  loop: boolean,
  position: number,
  seconds: number,
): { position: number; hasLapped: boolean } {
  const [start, end] = [timeAt(scenes, first), timeAt(scenes, last + 1)];
  const time = Math.max(timeAt(scenes, position) - start, 0) + seconds;
  const laps = Math.floor(time / (end - start));
  if (laps !== 0 && !loop) return { position: laps > 0 ? last : first, hasLapped: true };
  // Rounding must not take it back over the start.
  return { position: Math.max(first, positionAt(scenes, start + time - laps * (end - start))), hasLapped: laps !== 0 };
}
