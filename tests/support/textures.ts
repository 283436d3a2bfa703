import fc from 'fast-check';
import type { TextureBlock } from '../../shared/codecs/sts/texture/textureBlock.ts';
import type { DepthPlane } from '../../shared/document/document.ts';
import { lerp, type Point, type Size, samePoint } from '../../shared/geometry/vector.ts';
import { AreaGrid, averageColor, cellCenter } from '../../shared/texture/areaGrid.ts';
import { Barriers } from '../../shared/texture/barriers.ts';
import { type Color, lerpColor } from '../../shared/texture/color.ts';
import {
  isSeparating,
  type Line,
  type LineEnd,
  type SplittingBranch,
  type Texture,
} from '../../shared/texture/primitives.ts';
import { profileSamples } from '../../shared/texture/profileSamples.ts';
import { type Level, levels, quantizers, widthSteps } from '../../shared/texture/quantizers.ts';

/* Random textures that use every field and lie on the quantizers' grid, so that coding them loses nothing. */

interface TextureSettings extends Size {
  level: Level;
  areaCell: number;
  planeCount: number;
}

/** A list of whole numbers that fast-check can shrink, dealt out as choices. It gives 0 once it is used up. */
class Dice {
  readonly #rolls: number[];

  constructor(rolls: number[]) {
    this.#rolls = [...rolls];
  }

  within(low: number, high: number): number {
    return low + ((this.#rolls.pop() ?? 0) % (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.within(0, items.length - 1)];
  }

  times<Item>(low: number, high: number, make: () => Item): Item[] {
    return Array.from({ length: this.within(low, high) }, make);
  }

  color(step: Color, base: Color = [0, 0, 0], reach = 20): Color {
    return base.map((value, channel) => value + this.within(-reach, reach) * step[channel]) as Color;
  }
}

function rollTexture(dice: Dice, { width, height, level, areaCell, planeCount }: TextureSettings): Texture {
  const steps = quantizers[level];
  const overhang = dice.pick([0, 0, 20]);
  const depthReach = dice.pick([0, 0, 200]);
  const depth = (): number => dice.within(-depthReach, depthReach) / 256 + 0;
  const subLayer = (): number => dice.within(0, planeCount - 1);
  const coordinate = (length: number): number =>
    dice.within(0, (length + 2 * overhang) / steps.position) * steps.position - overhang;
  // Few enough that many lines meet at each.
  const hubs = [{ x: width, y: height }, ...dice.times(1, 3, () => ({ x: coordinate(width), y: coordinate(height) }))];
  const place = (): Point => (dice.within(0, 2) ? { x: coordinate(width), y: coordinate(height) } : dice.pick(hubs));

  const lines = dice.times(0, 12, () => {
    const points = [dice.pick(hubs), ...dice.times(1, 5, place)];
    return rollLine(dice, level, dice.within(0, 1) ? points : points.reverse(), subLayer, depth);
  });
  const patches = dice.times(0, 4, () => ({
    ...place(),
    color: dice.color(steps.detailColor),
    radius1: dice.pick(widthSteps),
    radius2: dice.pick(widthSteps),
    angle: dice.within(0, Math.ceil(360 / steps.angle) - 1) * steps.angle,
    subLayer: subLayer(),
    depth: depth(),
  }));

  const columns = Math.ceil(width / areaCell);
  const cellCount = columns * Math.ceil(height / areaCell);
  const cells = [...new Set(dice.times(0, 40, () => dice.within(0, cellCount - 1)))].sort((a, b) => a - b);
  const centers = cells.map((cell) => cellCenter(cell % columns, Math.floor(cell / columns), areaCell));
  const grid = new AreaGrid(centers, areaCell, new Barriers({ width, height }, lines.filter(isSeparating)));
  const areaPoints: Texture['areaPoints'] = [];
  centers.forEach((center, index) => {
    const neighbors = grid.previousNeighbors(index).map((neighbor) => areaPoints[neighbor].color);
    const color = neighbors.length > 0 ? dice.color(steps.color, averageColor(neighbors), 2) : dice.color(steps.color);
    areaPoints.push({ ...center, color, subLayer: subLayer(), depth: depth() });
  });

  const splittings = rollSplittings(dice, lines);
  return { width, height, level, areaCell, brightnessOrder: dice.pick([0, 1]), lines, splittings, patches, areaPoints };
}

function rollLine(dice: Dice, level: Level, points: Point[], subLayer: () => number, depth: () => number): Line {
  const steps = quantizers[level];
  const { coded, blends } = profileSamples(points, steps.sampleDistance);
  const blend = <Value>(samples: Value[], mix: (from: Value, to: Value, t: number) => Value): Value[] =>
    blends.map(({ before, t }) => mix(samples[before], samples[before + 1] ?? samples[before], t));
  const widths = (): number[] =>
    blend(
      coded.map(() => dice.pick(widthSteps)),
      lerp,
    );
  const colors = (step: Color): Color[] =>
    blend(
      coded.map(() => dice.color(step)),
      lerpColor,
    );
  const side = (): Color[][] => {
    const far = coded.map(() => dice.color(steps.color));
    return [far, far.map((color) => dice.color(steps.color, color, 1))].map((samples) => blend(samples, lerpColor));
  };

  const shape = { points, heights: points.slice(1).map(() => dice.within(-8, 8) * steps.height), subLayer: subLayer() };
  const kind = dice.pick(['edge', 'ridge', 'stripe'] as const);
  const width = widths();
  if (kind === 'stripe') {
    return {
      kind,
      ...shape,
      profiles: colors(steps.detailColor).map((center, at) => ({ width: width[at], center, depth: depth() })),
    };
  }
  const contour = dice.pick(['none', 'none', 'outsideLeft', 'outsideRight', 'subLayers'] as const);
  const left = side();
  const right = contour === 'outsideLeft' || contour === 'outsideRight' ? left : side();
  const separating = { ...shape, contour, subLayerRight: contour === 'subLayers' ? subLayer() : shape.subLayer };
  const sides = points.map((_, at) => ({
    farLeft: left[0][at],
    midLeft: left[1][at],
    midRight: right[1][at],
    farRight: right[0][at],
    depth: depth(),
  }));
  if (kind === 'edge')
    return { kind, ...separating, profiles: sides.map((profile, at) => ({ ...profile, width: width[at] })) };
  const [widthRight, center] = [widths(), colors(steps.color)];
  const profiles = sides.map((profile, at) => ({
    ...profile,
    widthLeft: width[at],
    widthRight: widthRight[at],
    center: center[at],
  }));
  return { kind, ...separating, profiles };
}

function rollSplittings(dice: Dice, lines: Line[]): Texture['splittings'] {
  const placeOf = ({ line, end }: LineEnd): Point =>
    lines[line].points[end === 'start' ? 0 : lines[line].heights.length];
  const endsOf = (kind: Line['kind']): LineEnd[] =>
    lines.flatMap((other, line) =>
      other.kind === kind ? (['start', 'end'] as const).map((end) => ({ line, end })) : [],
    );
  const ridgeEnds = endsOf('ridge');
  const edgeEnds = endsOf('edge');
  return ridgeEnds
    .filter(() => dice.within(0, 1) === 1)
    .map((ridge) => {
      const branch = (): SplittingBranch => {
        const meeting = edgeEnds.findIndex((end) => samePoint(placeOf(end), placeOf(ridge)));
        if (meeting >= 0 && dice.within(0, 3) > 0) return { kind: 'edge', ...edgeEnds.splice(meeting, 1)[0] };
        return dice.within(0, 1) ? { kind: 'parallel', line: dice.pick(ridgeEnds).line } : { kind: 'absent' };
      };
      return { ridge, branches: [branch(), branch()] };
    });
}

/** For sides of up to 600 pixels. */
function arbitraryTexture(settings: TextureSettings): fc.Arbitrary<Texture> {
  const rolls = fc.noBias(fc.array(fc.nat(0xffff), { maxLength: 2000, size: 'max' }));
  return rolls.map((numbers) => rollTexture(new Dice(numbers), settings));
}

/** Normals are such that they come back to the last digit. */
const arbitraryPlane: fc.Arbitrary<DepthPlane> = fc.record(
  {
    normal: fc.constantFrom(
      { x: 0, y: 0, z: 1 },
      { x: 0.6, y: 0, z: 0.8 },
      { x: 0, y: -0.8, z: 0.6 },
      { x: 0, y: 0, z: -1 },
    ),
    depth: fc.oneof(
      fc.constant(0),
      fc.integer({ min: -4000, max: 4000 }).map((steps) => steps / 256),
    ),
  },
  { noNullPrototype: true },
);

export const arbitraryTextureBlock: fc.Arbitrary<TextureBlock> = fc
  .record({
    width: fc.integer({ min: 1, max: 160 }),
    height: fc.integer({ min: 1, max: 160 }),
    level: fc.constantFrom(...levels),
    areaCell: fc.integer({ min: 3, max: 24 }),
    worldUnit: fc.constantFrom(512, 512, 1, 65535),
    lineOfSight: fc.constantFrom({ x: 0, y: 0 }, { x: 0, y: 0 }, { x: -32768, y: 77 }),
  })
  .chain(({ areaCell, ...header }) => {
    const layer = fc
      .array(arbitraryPlane, { minLength: 1, maxLength: 3 })
      .chain((planes) =>
        fc
          .tuple(
            fc.constantFrom('', 'arm', 'Tête 頭'),
            arbitraryTexture({ ...header, areaCell, planeCount: planes.length }),
          )
          .map(([name, texture]) => ({ name, planes, texture })),
      );
    return fc.array(layer, { maxLength: 3 }).map((layers) => ({ ...header, layers }));
  });

/** The texture with its lists sorted and its splittings naming lines by content, since a stream has its own order. */
export function withoutOrder(texture: Texture): unknown {
  const text = (value: unknown): string =>
    JSON.stringify(value, (_, item) =>
      item && typeof item === 'object' && !Array.isArray(item)
        ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
        : item,
    );
  const sorted = (items: unknown[]): unknown[] =>
    items
      .map(text)
      .sort()
      .map((item) => JSON.parse(item));
  const resolve = (branch: LineEnd | SplittingBranch): unknown =>
    'line' in branch ? { ...branch, line: texture.lines[branch.line] } : branch;
  return {
    ...texture,
    lines: sorted(texture.lines),
    patches: sorted(texture.patches),
    splittings: sorted(texture.splittings.map(({ ridge, branches }) => [ridge, ...branches].map(resolve))),
  };
}
