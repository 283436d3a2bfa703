import { InputError } from '../../../errors.ts';
import { clamp, distance, type Point } from '../../../geometry/vector.ts';
import { cellCenter } from '../../../texture/areaGrid.ts';
import type { AreaPoint, Line, Texture } from '../../../texture/primitives.ts';
import { profileSamples } from '../../../texture/profileSamples.ts';
import { quantizers, snap } from '../../../texture/quantizers.ts';
import { textBytes, type Warn } from '../text.ts';
import {
  BLANK_PROFILE,
  type Center,
  type Draft,
  type DraftLayer,
  type DraftLine,
  type DraftPatch,
  type Header,
  type Profile,
  unplaced,
} from './draft.ts';
import { MAX_HEIGHT } from './guesses/shapeGuesses.ts';
import { isPlain, MAX_NAME_BYTES, wholeBounds } from './header.ts';
import { arrange } from './layout.ts';
import { isNear, MAX_OVERHANG } from './lineGeometry.ts';
import { depthSteps } from './sinew/depthQuantizer.ts';
import { Terminals } from './terminals.ts';
import type { TextureBlock } from './textureBlock.ts';

/* The first step of writing. Geometry is quantized here; colours, widths and depths as they are coded. */

const MAX_LAYERS = 255;
const MAX_SUB_LAYERS = 15;

export function toDraft(block: TextureBlock, warn: Warn): Draft {
  const { width, height, level } = block;
  if (block.layers.length > MAX_LAYERS) {
    throw new InputError(`an actor has ${block.layers.length} layers, and a stream holds ${MAX_LAYERS}`);
  }
  if (Math.min(width, height) < 1 || Math.max(width, height) > 0xffff) {
    throw new InputError(`an actor is ${width}×${height} pixels, and a stream holds 1 to 65535 a side`);
  }
  const areaCell = commonAreaCell(block.layers.map(({ texture }) => texture));
  const terminals = new Terminals();
  const patches: Center[] = [];
  const lines: DraftLine[] = [];
  let subLayerCount = 0;

  const layers = block.layers.map(({ name, planes, texture }, index): DraftLayer => {
    const title = name === '' ? `layer ${index + 1}` : `layer “${name}”`;
    const quantizer = new LayerQuantizer(block, areaCell, subLayerCount, Math.min(planes.length, MAX_SUB_LAYERS));
    const { notes } = quantizer;
    if (planes.length > MAX_SUB_LAYERS) notes.add(`its sub-layers beyond ${MAX_SUB_LAYERS} were merged into the last`);
    if (texture.level !== level) notes.add(`it was vectorized at quality ${texture.level} and is rounded to ${level}`);
    if (texture.width !== width || texture.height !== height) notes.add('it takes the size of its actor');

    const ownLines = terminals.connect(
      texture.lines.map((line) => quantizer.line(line)),
      texture.splittings,
      (note) => notes.add(note),
    );
    const ownPatches = texture.patches.map((patch) => quantizer.patch(patch));
    const areaPoints = quantizer.areaPoints(texture);
    for (const line of ownLines) lines.push(line);
    for (const patch of ownPatches) patches.push(patch);
    for (const note of notes) warn(`In ${title}, ${note}.`);

    const places = [...ownLines.flatMap((line) => line.points), ...ownPatches, ...areaPoints];
    const depths = [
      ...ownLines.flatMap((line) => line.depths),
      ...[...ownPatches, ...areaPoints].map(({ depth }) => depth),
    ];
    const layer = {
      name: new TextDecoder('utf-8', { ignoreBOM: true }).decode(
        textBytes(name, MAX_NAME_BYTES, `the name of ${title}`, warn).subarray(0, -1),
      ),
      planes: planes.slice(0, MAX_SUB_LAYERS),
      firstSubLayer: subLayerCount,
      bounds: quantizer.bounds(places),
      hasDepthDeltas: depths.some((depth) => depthSteps(depth) !== 0),
      brightnessOrder: texture.brightnessOrder,
      lines: [],
      patches: [],
      areaPoints,
    };
    subLayerCount += layer.planes.length;
    return layer;
  });

  const header: Header = {
    width,
    height,
    level,
    worldUnit: wholeWithin(block.worldUnit, 1, 0xffff, 'world unit', warn),
    lineOfSight: {
      x: wholeWithin(block.lineOfSight.x, -0x8000, 0x7fff, 'line of sight', warn),
      y: wholeWithin(block.lineOfSight.y, -0x8000, 0x7fff, 'line of sight', warn),
    },
    // Without it, 4.6.6 reads no sub-layer ids for a single layer.
    hasContour: lines.some(({ contour }) => contour !== 'none') || (layers.length === 1 && subLayerCount > 1),
    hasRidges: lines.some(({ kind }) => kind === 'ridge'),
    hasPatches: patches.length > 0,
    cellSize: areaCell,
    layers,
  };
  if (isPlain(layers)) layers[0].bounds = wholeBounds(header);
  return { ...header, areaCell, ...arrange(header, [...terminals.all, ...patches], lines) };
}

/** The coarsest in use: finer points can be merged, whereas coarser ones would leave gaps. */
function commonAreaCell(textures: readonly Texture[]): number {
  const used = textures.filter(({ areaPoints }) => areaPoints.length > 0);
  return clamp(Math.round(Math.max(1, ...(used.length > 0 ? used : textures).map(({ areaCell }) => areaCell))), 1, 255);
}

function wholeWithin(value: number, low: number, high: number, what: string, warn: Warn): number {
  const kept = clamp(Math.round(value), low, high) + 0;
  if (Math.abs(kept - value) > 0.5) warn(`The ${what} is limited to ${kept} pixels.`);
  return kept;
}

class LayerQuantizer {
  /** What could not be kept, each as the end of a sentence. */
  readonly notes = new Set<string>();
  readonly #block: TextureBlock;
  readonly #areaCell: number;
  readonly #firstSubLayer: number;
  readonly #subLayerCount: number;

  constructor(block: TextureBlock, areaCell: number, firstSubLayer: number, subLayerCount: number) {
    this.#block = block;
    this.#areaCell = areaCell;
    this.#firstSubLayer = firstSubLayer;
    this.#subLayerCount = subLayerCount;
  }

  line(line: Line): Omit<DraftLine, 'start' | 'end'> {
    const steps = quantizers[this.#block.level];
    const points = line.points.map((point) => this.#point(point));
    const samples = profileSamples(points, steps.sampleDistance);
    const subLayer = this.#firstSubLayer + this.#subLayer(line.subLayer);
    const isDivide = line.kind !== 'stripe' && line.contour === 'subLayers';
    if (line.heights.some((height) => Math.abs(height) > MAX_HEIGHT))
      this.notes.add(`arcs were flattened to a height of ${MAX_HEIGHT} pixels`);
    return {
      kind: line.kind,
      points,
      heights: line.heights.map((height) => snap(clamp(height, -MAX_HEIGHT, MAX_HEIGHT), steps.height)),
      contour: line.kind === 'stripe' ? 'none' : line.contour,
      subLayer,
      subLayerRight: isDivide ? this.#firstSubLayer + this.#subLayer(line.subLayerRight) : subLayer,
      samples,
      profiles: samples.coded.map((index) => toProfile(line.profiles[index])),
      depths: line.profiles.map(({ depth }) => depth),
      primitive: unplaced('line'),
    };
  }

  patch(patch: Texture['patches'][number]): DraftPatch {
    const subLayer = this.#firstSubLayer + this.#subLayer(patch.subLayer);
    return { ...patch, ...this.#point(patch), kind: 'patch', subLayer, primitive: unplaced('patch') };
  }

  /** One at the centre of each cell that has any: the nearest. */
  areaPoints({ areaPoints, areaCell }: Texture): AreaPoint[] {
    const [, columns, , rows] = wholeBounds({ ...this.#block, cellSize: this.#areaCell });
    const byCell = new Map<number, { point: AreaPoint; center: Point }>();
    for (const point of areaPoints) {
      const column = clamp(Math.floor(point.x / this.#areaCell), 0, columns - 1);
      const row = clamp(Math.floor(point.y / this.#areaCell), 0, rows - 1);
      const center = cellCenter(column, row, this.#areaCell);
      const rival = byCell.get(row * columns + column)?.point;
      if (!rival || distance(point, center) < distance(rival, center))
        byCell.set(row * columns + column, { point, center });
      if (rival || areaCell !== this.#areaCell || distance(point, center) > this.#areaCell) {
        this.notes.add(`area points were moved to the actor's grid of ${this.#areaCell} pixels`);
      }
    }
    return [...byCell]
      .sort(([a], [b]) => a - b)
      .map(([, { point, center }]) => ({
        x: center.x,
        y: center.y,
        color: point.color,
        subLayer: this.#subLayer(point.subLayer),
        depth: point.depth,
      }));
  }

  /** X0, X1, Y0 and Y1, in area cells. */
  bounds(places: readonly Point[]): number[] {
    const whole = wholeBounds({ ...this.#block, cellSize: this.#areaCell });
    return (['x', 'y'] as const).flatMap((axis, at) => {
      const cells = places.map((place) => clamp(Math.floor(place[axis] / this.#areaCell), 0, whole[2 * at + 1] - 1));
      return cells.length > 0
        ? [cells.reduce((a, b) => Math.min(a, b)), cells.reduce((a, b) => Math.max(a, b)) + 1]
        : [0, 0];
    });
  }

  #point(point: Point): Point {
    const { width, height, level } = this.#block;
    if (!isNear(this.#block, point)) this.notes.add(`points were moved to within ${MAX_OVERHANG} pixels of the actor`);
    return {
      x: snap(clamp(point.x, -MAX_OVERHANG, width + MAX_OVERHANG), quantizers[level].position),
      y: snap(clamp(point.y, -MAX_OVERHANG, height + MAX_OVERHANG), quantizers[level].position),
    };
  }

  #subLayer(index: number): number {
    return clamp(index, 0, this.#subLayerCount - 1);
  }
}

function toProfile(profile: Line['profiles'][number]): Profile {
  const { farLeft, midLeft, midRight, farRight } = 'farLeft' in profile ? profile : BLANK_PROFILE;
  const { center } = 'center' in profile ? profile : BLANK_PROFILE;
  const [widthLeft, widthRight] = 'width' in profile ? [profile.width, 0] : [profile.widthLeft, profile.widthRight];
  return { widthLeft, widthRight, farLeft, midLeft, center, midRight, farRight };
}
