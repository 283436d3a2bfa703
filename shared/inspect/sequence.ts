import type { Mesh3Header } from '../sequence3d/mesh3/format.ts';
import { type FieldTable, isGroup, nameOf } from './fieldTable.ts';

/** What a `.mesh3` says of itself. Its frames are too many to keep, so whoever shows them decodes them again. */
export interface SequenceFacts extends Mesh3Header {
  vertexCount: number;
  triangleCount: number;
  partCount: number;
}

/** What is coded for a chunk as a whole is shared out evenly among its frames. */
export function bitsByFrame(table: FieldTable, frameCount: number): Float64Array<ArrayBuffer> {
  const frames = new Float64Array(frameCount);
  for (let top = 0; top < table.bit.length; top = table.end[top]) {
    const first = table.frame[top];
    if (!isGroup(table, top) || first < 0) continue;
    let shared = table.bits[top];
    for (let field = top + 1; field < table.end[top]; field = table.end[field]) {
      if (nameOf(table, field) !== 'Frame') continue;
      frames[table.frame[field]] += table.bits[field];
      shared -= table.bits[field];
    }
    const declared = nameOf(table, top + 1) === 'framesAndKey' ? table.value[top + 1] >> 1 : 0;
    const count = Math.min(Math.max(1, declared), frameCount - first);
    for (let frame = first; frame < first + count; frame++) frames[frame] += shared / count;
  }
  return frames;
}
