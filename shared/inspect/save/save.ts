import type { Inspection } from '../inspection.ts';
import { csvOf } from './csv.ts';
import { jsonOf } from './json.ts';
import { svgOf } from './svg.ts';

const writers = { json: jsonOf, csv: csvOf, svg: svgOf };

export type SaveFormat = keyof typeof writers;

/** In characters. */
const CHUNK = 2 ** 16;

/** The file as UTF-8, chunk by chunk. Only an SVG depends on the scene and the frame. */
export function* saved(
  inspection: Inspection,
  format: SaveFormat,
  scene: number,
  frame: number,
): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of writers[format](inspection, scene, frame)) {
    text += piece;
    if (text.length < CHUNK) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}
