import type { FieldLog } from '../../../bits/fieldLog.ts';
import { NumberModel } from '../entropy/numberModel.ts';
import { type SymbolCoder, SymbolDecoder, SymbolEncoder } from '../entropy/symbolCoder.ts';
import { SymbolTable } from '../entropy/symbolTable.ts';
import type { Layout } from './layout.ts';
import { type Range, SampleCoder, type Samples } from './sampleCoder.ts';

/** A run of places, coded with no knowledge of other slices. A file has one to a frame, and RTP one to a packet. */
export interface Slice {
  first: number;
  count: number;
  data: Uint8Array;
}

/** What only an encoder knows. */
interface Plan {
  ranges: Range[];
  isFull(): boolean;
}

const BOUND_NAMES = ['leastX', 'greatestX', 'leastY', 'greatestY', 'leastZ', 'greatestZ'];
/** A slice ends this far from its limit, which leaves room for all but a wild vertex. */
const RESERVE_BYTES = 8;

/** `maxBytes` must hold any one vertex with its node's range, as 128 do. */
export function* encodeSlices(layout: Layout, samples: Samples, maxBytes = Infinity): Generator<Slice> {
  const ranges = layout.nodes.map(({ end }, node) => rangeOf(samples, layout.nodes[node - 1]?.end ?? 0, end));
  const total = layout.vertices.length;
  for (let first = 0, limit = total; first < total; ) {
    const encoder = new SymbolEncoder();
    const isFull = (): boolean => encoder.size > maxBytes - RESERVE_BYTES;
    const end = codeSlice(encoder, layout, samples, first, limit, { ranges, isFull });
    if (encoder.size > maxBytes) limit = end - 1;
    else {
      yield { first, count: end - first, data: encoder.finish() };
      [first, limit] = [end, total];
    }
  }
}

/** Fills the slice's places in `samples`. `bit` is where its data lies in the file. */
export function decodeSlice(layout: Layout, slice: Slice, samples: Samples, bit = 0, log?: FieldLog): void {
  const decoder = new SymbolDecoder(slice.data, bit, log);
  codeSlice(decoder, layout, samples, slice.first, slice.first + slice.count);
  decoder.finish();
}

function rangeOf(samples: Samples, start: number, end: number): Range {
  const range = new Float64Array(6);
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = 3 * start + axis; at < 3 * end; at += 3) {
      if (samples[at] < least) least = samples[at];
      if (samples[at] > greatest) greatest = samples[at];
    }
    range.set([least, greatest], 2 * axis);
  }
  return range;
}

/** Codes the places from `first` until `limit`, or until the plan is full, and returns where it ended. */
function codeSlice(
  coder: SymbolCoder,
  { nodes, predictors }: Layout,
  samples: Samples,
  first: number,
  limit: number,
  plan?: Plan,
): number {
  const nodeMasks = new SymbolTable(2);
  const bounds = new NumberModel();
  const sampleCoder = new SampleCoder(coder, predictors, samples);
  const range = new Float64Array(6);
  let place = first;
  for (let node = 0; place < limit && !plan?.isFull(); node++) {
    const start = place;
    const end = Math.min(nodes[node].end, limit);
    if (end <= start) continue;
    if (plan) range.set(plan.ranges[node]);
    const moves = coder.symbol(nodeMasks, range.some((bound) => bound !== 0) ? 1 : 0) === 1;
    coder.field('nodeMask', `${nodes[node].name || `part ${node}`}: ${moves ? 'moves' : 'still'}`);
    if (moves) codeRange(coder, bounds, range);
    else range.fill(0);

    if (range[0] === range[1] && range[2] === range[3] && range[4] === range[5]) {
      for (let at = 3 * start; at < 3 * end; at++) samples[at] = range[2 * (at % 3)];
      place = end;
      continue;
    }
    do sampleCoder.vertex(place++, start, range);
    while (place < end && !plan?.isFull());
    coder.field('samples', place - start);
  }
  return place;
}

function codeRange(coder: SymbolCoder, bounds: NumberModel, range: Range): void {
  BOUND_NAMES.forEach((name, at) => {
    range[at] = bounds.following(coder, range[at]);
    coder.field(name, range[at]);
    if (at % 2 === 1 && range[at] < range[at - 1]) throw coder.fault('the range ends before it begins', name);
  });
}
