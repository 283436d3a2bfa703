/*
 * Layers of art are mostly clear or even, and a hundred megabytes of them would hold up whatever thread copies them.
 * So pixels travel as runs: pairs of a count and a pixel.
 */

/** Smaller arrays are copied quickly enough. */
const LEAST_BYTES = 2 ** 16;
/** Filled in a few milliseconds. */
const PIXELS_PER_SLICE = 2 ** 20;

/** What came as runs goes on as the same runs. Pictures are never changed, so these stay true. */
const origins = new WeakMap<Uint8Array, Uint32Array>();

/** Null where that would not halve the size. */
export function toRuns(bytes: Uint8Array): Uint32Array | null {
  if (bytes.length < LEAST_BYTES || bytes.length % 4 !== 0 || bytes.byteOffset % 4 !== 0) return null;
  const known = origins.get(bytes);
  if (known) return known;
  const pixels = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const runs = new Uint32Array(pixels.length >> 1);
  let used = 0;
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pixel = pixels[start];
    while (end < pixels.length && pixels[end] === pixel) end++;
    if (used + 2 > runs.length) return null;
    runs[used++] = end - start;
    runs[used++] = pixel;
  }
  return runs.slice(0, used);
}

function* fill(pixels: Uint32Array, runs: Uint32Array): Generator<void> {
  for (let at = 0, start = 0, pause = PIXELS_PER_SLICE; at < runs.length; at += 2) {
    for (const end = start + runs[at]; start < end; ) {
      const stop = Math.min(end, pause);
      pixels.fill(runs[at + 1], start, stop);
      start = stop;
      if (start < pause) continue;
      pause += PIXELS_PER_SLICE;
      yield;
    }
  }
}

/** The bytes are whole once `filling` has been run to its end, which may be done a slice at a time. */
export function beginUnpacking(runs: Uint32Array): { bytes: Uint8Array; filling: Iterable<void> } {
  let count = 0;
  for (let at = 0; at < runs.length; at += 2) count += runs[at];
  const bytes = new Uint8Array(4 * count);
  origins.set(bytes, runs);
  return { bytes, filling: fill(new Uint32Array(bytes.buffer), runs) };
}

export function fromRuns(runs: Uint32Array): Uint8Array {
  const { bytes, filling } = beginUnpacking(runs);
  Array.from(filling);
  return bytes;
}
