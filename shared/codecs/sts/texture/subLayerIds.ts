import type { Contour } from '../../../texture/primitives.ts';
import { type Channel, flag } from '../subStreams/guess.ts';
import { cellOf } from './cells.ts';
import { append, type Coding, type Draft, type DraftLine, type DraftPatch, type Terminal } from './draft.ts';
import { RESERVED } from './header.ts';

/* 4.6.6, Layer Ids, in both directions. */

const CONTOURS: readonly Contour[] = ['none', 'outsideLeft', 'outsideRight', 'subLayers'];
/** `iContourType`, for each of `CONTOURS`. */
const CONTOUR_TYPES = [0, 1, 2, 4];

export function codeSubLayerIds(coding: Coding, draft: Draft): void {
  const [tsSbLyId, tsSepFlg] = ['tsSbLyId', 'tsSepFlg'].map((name) => coding.streams.open(name));
  const layerOfSubLayer = draft.layers.flatMap((layer, index) => layer.planes.map(() => index));
  if (draft.layers.length !== 1 || draft.hasContour) {
    coding.gbsTxr.code('flags', 0, RESERVED);
    codeCells(coding, new RecentIds(tsSbLyId, layerOfSubLayer), tsSepFlg, draft);
  }

  for (const line of draft.lines) {
    const layer = layerOfSubLayer[line.subLayer];
    const index = draft.layers[layer].lines.push(line) - 1;
    Object.assign(line.primitive, { layer, index });
    Object.assign(line.start.primitive, { layer, index: 2 * index });
    Object.assign(line.end.primitive, { layer, index: 2 * index + 1 });
  }
  for (const patch of draft.centers.filter((center) => center.kind === 'patch')) {
    const layer = layerOfSubLayer[patch.subLayer];
    Object.assign(patch.primitive, { layer, index: draft.layers[layer].patches.push(patch) - 1 });
  }
}

function codeCells({ gbsTxr, log }: Coding, ids: RecentIds, tsSepFlg: Channel, draft: Draft): void {
  /** The contour of the last line coded at each terminal point, as its index in `CONTOURS` plus 1. */
  const met = new Map<Terminal, number>();
  let wasMixed = 0;
  for (const primitives of primitivesByCell2x2(draft)) {
    log?.about(undefined);
    const lines = primitives.filter((primitive) => primitive.kind !== 'patch');
    const separating = lines.filter(({ kind }) => kind !== 'stripe');
    const [{ subLayer: first }] = primitives;
    let shared: number | undefined = 0;
    if (ids.count !== 1) {
      const isMixed = primitives.some(({ subLayer }) => subLayer !== first);
      const guess = flag(primitives.length > 1 ? 0.4 : 0.001, Math.min(primitives.length, 8), wasMixed);
      wasMixed = gbsTxr.code('bHasMoreThanOneSL', isMixed, guess);
      shared = wasMixed ? undefined : ids.code('iSL', first);
    }
    const meetsContour = separating.some(({ start, end }) => (met.get(start) ?? met.get(end) ?? 0) > 1);
    const odds = separating.length > 0 && draft.hasContour ? 0.3 : 0.001;
    const isAny = separating.some(({ contour }) => contour !== 'none');
    const hasContourLine = gbsTxr.code('bHasContourLine', isAny, flag(odds, Number(meetsContour))) === 1;

    for (const patch of primitives.filter((primitive) => primitive.kind === 'patch')) {
      log?.about(patch.primitive);
      patch.subLayer = shared ?? ids.code('iSL', patch.subLayer);
    }
    for (const line of lines) {
      log?.about(line.primitive);
      line.subLayer = shared ?? ids.code('iSLlft', line.subLayer);
      if (hasContourLine && line.kind !== 'stripe') {
        const contexts = [
          met.get(line.start) ?? met.get(line.end) ?? 0,
          Math.min(separating.length, 4),
          Number(line.start === line.end),
        ];
        const guess = { values: CONTOUR_TYPES, weights: [separating.length > 1 ? 2 : 0.01, 1, 1, 0.05], contexts };
        const type = tsSepFlg.code('iContourType', CONTOUR_TYPES[CONTOURS.indexOf(line.contour)], guess);
        line.contour = CONTOURS[CONTOUR_TYPES.indexOf(type)];
      }
      line.subLayerRight =
        line.contour === 'subLayers' ? ids.code('iSLrgt', line.subLayerRight, line.subLayer) : line.subLayer;
      for (const terminal of [line.start, line.end]) met.set(terminal, CONTOURS.indexOf(line.contour) + 1);
    }
  }
  log?.about(undefined);
}

/** The patches, and the lines that start, in each group of 2×2 cells that has any; in reference order. */
function primitivesByCell2x2({ centers, grid }: Draft): Iterable<(DraftLine | DraftPatch)[]> {
  const groups = new Map<number, (DraftLine | DraftPatch)[]>();
  for (const center of centers) {
    const { column, row } = cellOf(grid, center);
    const key = (row >> 1) * grid.columns + (column >> 1);
    if (center.kind === 'patch') append(groups, key, center);
    else for (const { isOut, line } of center.branches) if (isOut && line) append(groups, key, line);
  }
  return groups.values();
}

/** Codes sub-layer ids, expecting those used lately. */
class RecentIds {
  readonly #channel: Channel;
  readonly #layerOf: readonly number[];
  readonly #recent: number[];
  readonly #weights: number[];

  constructor(channel: Channel, layerOfSubLayer: readonly number[]) {
    this.#channel = channel;
    this.#layerOf = layerOfSubLayer;
    this.#recent = layerOfSubLayer.map((_, id) => id);
    this.#weights = layerOfSubLayer.map((_, rank) => 1 / ((rank + 1) * Math.sqrt(rank + 1)));
  }

  get count(): number {
    return this.#recent.length;
  }

  /** With `sibling`, only the sub-layers of that one's layer can be named. */
  code(name: string, id: number, sibling?: number): number {
    const values = this.#recent;
    const weights =
      sibling === undefined
        ? this.#weights
        : values.map((other) => Number(this.#layerOf[other] === this.#layerOf[sibling]));
    const coded = this.#channel.code(name, id, { values, weights });
    values.unshift(...values.splice(values.indexOf(coded), 1));
    return coded;
  }
}
