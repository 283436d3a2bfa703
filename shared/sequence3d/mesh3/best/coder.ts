import type { Chunk, ChunkDecoder, Coordinates, Model, MotionCoder, MotionOptions } from '../format.ts';
import { groupsOf } from '../groups.ts';
import { GroupDecoder } from './decodeGroup.ts';
import { GroupEncoder } from './encodeGroup.ts';
import { longestGroup } from './group.ts';
import { hierarchyOf } from './hierarchy.ts';
import { RUN } from './products.ts';

/*
 * Frames go in groups that each refer to the first frame alone. In a group, a vertex's trajectory is interpolated from
 * those of coarser vertices, and corrected by a few multiples of curves that the group brings with it.
 */

function* encode(
  model: Model,
  frames: Iterable<Coordinates>,
  { intra }: MotionOptions,
  copies?: Uint32Array,
): Generator<Chunk> {
  const count = model.header.frameCount - 1;
  if (count === 0) return;
  const longest = Math.min(intra || count, longestGroup(model.topology.vertexCount));
  const evenSize = (done: number): number => {
    const even = (count - done) / Math.ceil((count - done) / longest);
    return Math.min(longest, RUN * Math.ceil(even / RUN));
  };
  const encoder = new GroupEncoder(hierarchyOf(model), model.first, copies);
  for (const group of groupsOf(frames, evenSize)) yield* encoder.encode(group);
}

function decoder(model: Model): ChunkDecoder {
  let groups: GroupDecoder | undefined;
  return (chunk, log) => {
    groups ??= new GroupDecoder(hierarchyOf(model), model.first);
    return groups.decode(chunk, log);
  };
}

export const best: MotionCoder = { encode, decoder };
