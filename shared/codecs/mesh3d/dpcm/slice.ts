import { BitReader } from '../../../bits/bitReader.ts';
import { BitWriter } from '../../../bits/bitWriter.ts';
import type { FieldLog } from '../../../bits/fieldLog.ts';
import { RangeDecoder, RangeEncoder } from '../../../bits/rangeCoder.ts';
import { StreamError } from '../../../errors.ts';
import type { Layout } from './layout.ts';
import { SampleModel } from './sampleModel.ts';

/* A slice is a run of places, coded with no knowledge of other slices. A file has one to a frame, RTP one to a packet. */

/** Displacements along x, y and z for each place, in whole steps. */
export type Samples = Float64Array;

export interface Slice {
  first: number;
  count: number;
  data: Uint8Array;
}

/** Six numbers for each node: its least and greatest sample along x, then y, then z. */
type Ranges = Float64Array;

/** Told of each thing that has been coded. */
interface Watcher {
  field?(name: string, value: number | string): void;
  full?(): boolean;
}

const AXES = ['X', 'Y', 'Z'];
const LEAST_NAMES = AXES.map((axis) => `least${axis}`);
const GREATEST_NAMES = AXES.map((axis) => `greatest${axis}`);
/** A slice ends this far from its limit, which leaves room for all but a wild vertex. */
const RESERVE_BITS = 64;

/** `maxBytes` must hold any one vertex with its node's ranges, as 128 do. */
export function* encodeSlices(layout: Layout, samples: Samples, maxBytes = Infinity): Generator<Slice> {
  const ranges = rangesOf(layout, samples);
  const total = layout.vertices.length;
  for (let first = 0, limit = total; first < total; ) {
    const encoder = new RangeEncoder();
    const full = (): boolean => encoder.length > 8 * maxBytes - RESERVE_BITS;
    const end = codeSlice(new SampleModel(encoder), layout, ranges, samples, first, limit, { full });
    if (encoder.length > 8 * maxBytes) {
      limit = end - 1;
      continue;
    }
    const writer = new BitWriter();
    encoder.finish(writer);
    yield { first, count: end - first, data: writer.finish() };
    [first, limit] = [end, total];
  }
}

/** Fills the slice's places in `samples`. `bit` is where its data lies in the file. */
export function decodeSlice(layout: Layout, slice: Slice, samples: Samples, bit = 0, log?: FieldLog): void {
  const { first, count, data } = slice;
  const decoder = new RangeDecoder(new BitReader(data), 8 * data.length);
  let logged = 0;
  const field = (name: string, value: number | string): void => {
    const reached = Math.min(decoder.information, 8 * data.length);
    log?.add({ name, bit: bit + logged, bits: reached - logged, value });
    logged = reached;
  };
  const full = (): boolean => decoder.length > 8 * data.length;
  const watcher = log ? { field, full } : { full };
  codeSlice(new SampleModel(decoder), layout, null, samples, first, first + count, watcher);
  // The range coder's output is exactly as long as its information, so most damage shows here.
  if (Math.ceil(decoder.length / 8) !== data.length) {
    throw new StreamError('the frame is damaged: its samples do not end where it does', 'samples', bit + logged);
  }
  log?.add({ name: 'flush', bit: bit + logged, bits: 8 * data.length - logged });
}

function rangesOf({ nodes }: Layout, samples: Samples): Ranges {
  const ranges = new Float64Array(6 * nodes.length);
  nodes.forEach(({ end }, node) => {
    const start = nodes[node - 1]?.end ?? 0;
    for (let axis = 0; axis < 3 && start < end; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let at = 3 * start + axis; at < 3 * end; at += 3) {
        least = Math.min(least, samples[at]);
        greatest = Math.max(greatest, samples[at]);
      }
      ranges.set([least, greatest], 6 * node + 2 * axis);
    }
  });
  return ranges;
}

/** Codes the places from `first` until `limit` or until the watcher is full, and returns where it ended. */
function codeSlice(
  model: SampleModel,
  layout: Layout,
  ranges: Ranges | null,
  samples: Samples,
  first: number,
  limit: number,
  watcher: Watcher,
): number {
  const range = new Float64Array(6);
  let place = first;
  for (let node = 0; place < limit && !watcher.full?.(); node++) {
    const end = Math.min(layout.nodes[node].end, limit);
    if (end <= place) continue;
    if (ranges) range.set(ranges.subarray(6 * node, 6 * node + 6));
    const moves = model.nodeMask(range.some((bound) => bound !== 0));
    watcher.field?.('nodeMask', `${layout.nodes[node].name || `part ${node}`}: ${moves ? 'moves' : 'still'}`);
    if (!moves) {
      samples.fill(0, 3 * place, 3 * end);
      place = end;
      continue;
    }
    for (let axis = 0; axis < 3; axis++) {
      range[2 * axis] = model.bound(range[2 * axis]);
      watcher.field?.(LEAST_NAMES[axis], range[2 * axis]);
      range[2 * axis + 1] = model.bound(range[2 * axis + 1]);
      watcher.field?.(GREATEST_NAMES[axis], range[2 * axis + 1]);
    }
    const start = place;
    do codeVertex(model, layout.predictors, range, samples, start, place++);
    while (place < end && !watcher.full?.());
    watcher.field?.('samples', place - start);
  }
  return place;
}

/** Only the places from `start` on, which are of this slice and node, may predict. */
function codeVertex(
  model: SampleModel,
  predictors: Int32Array,
  range: Ranges,
  samples: Samples,
  start: number,
  place: number,
): void {
  const a = predictors[3 * place];
  const b = predictors[3 * place + 1];
  const c = predictors[3 * place + 2];
  const parallelogram = Math.min(a, b, c) >= start;
  const neighbour = Math.max(a, b) >= start ? Math.max(a, b) : place - 1;
  for (let axis = 0; axis < 3; axis++) {
    const at = 3 * place + axis;
    const least = range[2 * axis];
    const greatest = range[2 * axis + 1];
    if (least === greatest) {
      samples[at] = least;
      continue;
    }
    const nearby = place > start ? samples[3 * neighbour + axis] : 0;
    const guess = parallelogram ? samples[3 * a + axis] + samples[3 * b + axis] - samples[3 * c + axis] : nearby;
    const prediction = Math.min(Math.max(guess, least), greatest);
    const stillNearby = (nearby === 0 ? 1 : 0) + (axis > 0 && samples[at - 1] === 0 ? 2 : 0);
    const moves = least > 0 || greatest < 0 || model.vertexMask(samples[at] !== 0, axis, prediction, stillNearby);
    // The clamp changes nothing that an encoder wrote, and keeps damage within bounds.
    samples[at] = moves ? Math.min(Math.max(model.sample(samples[at], axis, prediction), least), greatest) : 0;
  }
}
