import type { Coordinates } from './format.ts';

/** Frames in groups of the sizes that `sizeAt` gives for the number of frames before each. The last may be shorter. */
export function* groupsOf(frames: Iterable<Coordinates>, sizeAt: (done: number) => number): Generator<Coordinates[]> {
  let group: Coordinates[] = [];
  let done = 0;
  for (const frame of frames) {
    if (group.push(frame) < sizeAt(done)) continue;
    done += group.length;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}
