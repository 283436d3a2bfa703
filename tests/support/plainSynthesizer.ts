import { arcDirection, arcPoint, flattenArcs } from '../../shared/geometry/arc.ts';
import { clamp, distance, lerp, type Point, samePoint } from '../../shared/geometry/vector.ts';
import { type Bitmap, createBitmap } from '../../shared/image/bitmap.ts';
import { type Color, lerpColor, toRgb } from '../../shared/texture/color.ts';
import { isOutline, isSeparating, type Line, type Patch, type Texture } from '../../shared/texture/primitives.ts';
import * as tuning from '../../shared/texture/synthesize/tuning.ts';

/*
 * Clause 3.1.3, procedure by procedure and pixel by pixel, with no regard for speed. It shares only the tuning
 * parameters with the real synthesizer, and draws a texture at rest at its own size.
 */

interface Nearest {
  line: Line;
  segment: number;
  u: number;
  t: number;
}

interface Source extends Point {
  color: Color;
  isAreaPoint: boolean;
}

function mean(terms: readonly [weight: number, color: Color][]): Color {
  const total = terms.reduce((sum, [weight]) => sum + weight, 0);
  return [0, 1, 2].map(
    (channel) => terms.reduce((sum, [weight, color]) => sum + weight * color[channel], 0) / total,
  ) as Color;
}

function procedureDDL(line: Line, segment: number, z: Point): Nearest {
  const [a, d] = [line.points[segment], line.points[segment + 1]];
  const length = distance(a, d);
  const t = ((z.x - a.x) * (d.x - a.x) + (z.y - a.y) * (d.y - a.y)) / length ** 2;
  const across = ((z.y - a.y) * (d.x - a.x) - (z.x - a.x) * (d.y - a.y)) / length;
  const beyond = Math.max(-t, t - 1) * length;
  const u =
    beyond <= 0
      ? across - 4 * line.heights[segment] * t * (1 - t)
      : (across < 0 ? -1 : 1) * Math.sqrt(across ** 2 + tuning.END_STRETCH * beyond ** 2);
  return { line, segment, u, t };
}

function procedureDL(lines: readonly Line[], z: Point): Nearest | null {
  let nearest: Nearest | null = null;
  for (const line of lines) {
    for (let segment = 0; segment < line.heights.length; segment++) {
      const found = procedureDDL(line, segment, z);
      if (!nearest || Math.abs(found.u) < Math.abs(nearest.u)) nearest = found;
    }
  }
  return nearest;
}

function widthAt({ line, segment, u, t }: Nearest): number {
  const [from, to] = line.profiles
    .slice(segment)
    .map((profile) => ('width' in profile ? profile.width : u < 0 ? profile.widthLeft : profile.widthRight));
  return lerp(from, to, clamp(t, 0, 1));
}

function colorAt({ line, segment, t }: Nearest, role: 'far' | 'mid' | 'center', side = 0): Color {
  const [from, to] = line.profiles.slice(segment, segment + 2).map((profile): Color => {
    if (role === 'center' || !('farLeft' in profile)) return 'center' in profile ? profile.center : [0, 0, 0];
    const left = isOutline(line) ? line.contour === 'outsideRight' : side < 0;
    return profile[`${role}${left ? 'Left' : 'Right'}`];
  });
  return lerpColor(from, to, clamp(t, 0, 1));
}

function nec(u: number): number {
  return u < -1 ? 0 : u > 1 ? 1 : u < 0 ? 0.5 * (u + 1) ** 2 : 1 - 0.5 * (u - 1) ** 2;
}

function procedureBL(texture: Texture, nearest: Nearest, background: Color): Color {
  const { line, segment, t } = nearest;
  const u = nearest.u / widthAt(nearest);
  if (line.kind === 'stripe') return lerpColor(background, colorAt(nearest, 'center'), Math.max(0, 1 - u * u));
  const [left, right] = [colorAt(nearest, 'mid', -1), colorAt(nearest, 'mid', 1)];
  const section =
    line.kind === 'edge'
      ? lerpColor(left, right, nec(u))
      : lerpColor(u < 0 ? left : right, colorAt(nearest, 'center'), nec(1 - 2 * Math.abs(u)));
  const past = segment === 0 && t < 0 ? -t : segment === line.heights.length - 1 && t > 1 ? t - 1 : 0;
  const end = line.points[t < 0 ? 0 : line.heights.length];
  const meeting = texture.lines
    .flatMap(({ points }) => [points[0], points[points.length - 1]])
    .filter((other) => samePoint(other, end));
  return meeting.length > 1
    ? section
    : lerpColor(section, lerpColor(left, right, 0.5), Math.min(1, past / tuning.END_FADE));
}

function procedureWL(nearest: Nearest): number {
  const u = Math.abs(nearest.u) / widthAt(nearest);
  if (nearest.line.kind === 'stripe') return u < 1 ? 1 : 0;
  return clamp((tuning.LINE_REACH - u) / (tuning.LINE_REACH - tuning.LINE_CORE), 0, 1);
}

function proceduresWPandBP(patch: Patch, z: Point, background: Color): [number, Color] {
  const angle = (patch.angle * Math.PI) / 180;
  const x = ((z.x - patch.x) * Math.cos(angle) + (z.y - patch.y) * Math.sin(angle)) / patch.radius1;
  const y = ((z.y - patch.y) * Math.cos(angle) - (z.x - patch.x) * Math.sin(angle)) / patch.radius2;
  const weight = clamp((tuning.PATCH_REACH - Math.hypot(x, y)) / (tuning.PATCH_REACH - tuning.PATCH_CORE), 0, 1);
  return [weight, lerpColor(background, patch.color, Math.max(0, 1 - x * x - y * y))];
}

function procedureWB(cells: number): number {
  const v = 1 - clamp((cells - tuning.AREA_CORE) / (tuning.AREA_REACH - tuning.AREA_CORE), 0, 1);
  return tuning.AREA_SMOOTHNESS * (3 * v ** 2 - 2 * v ** 3) + (1 - tuning.AREA_SMOOTHNESS) * v;
}

function procedureMRP(texture: Texture, separating: readonly Line[]): Source[] {
  return separating.flatMap((line) => {
    const lengths = line.heights.map((_, segment) => distance(line.points[segment], line.points[segment + 1]));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    const count = Math.max(1, Math.round(total / (tuning.MARGIN_SPACING * texture.areaCell)));
    return Array.from({ length: count }, (_, index) => ((index + 0.5) * total) / count).flatMap((along) => {
      let [segment, rest] = [0, along];
      while (rest >= lengths[segment]) rest -= lengths[segment++];
      const t = rest / lengths[segment];
      const arc = [line.points[segment], line.points[segment + 1], line.heights[segment], t] as const;
      return (isOutline(line) ? [line.contour === 'outsideLeft' ? 1 : -1] : [-1, 1]).flatMap((side) => {
        const offset =
          side * Math.max(tuning.LEAST_MARGIN, tuning.MARGIN_DISTANCE * widthAt({ line, segment, u: side, t }));
        const z = {
          x: arcPoint(...arc).x - arcDirection(...arc).y * offset,
          y: arcPoint(...arc).y + arcDirection(...arc).x * offset,
        };
        const nearest = procedureDL(separating, z) as Nearest;
        if (nearest.line !== line || Math.abs(nearest.segment - segment) > 1 || nearest.u * side < 0) return [];
        return [{ ...z, color: colorAt({ line, segment, u: side, t }, 'far', side), isAreaPoint: false }];
      });
    });
  });
}

/** The distance d from a point to each pixel that its signal reaches. */
function procedureSE(
  from: Point,
  reach: number,
  width: number,
  isFree: (x: number, y: number) => boolean,
): Map<number, number> {
  const center = (pixel: number): Point => ({ x: (pixel % width) + 0.5, y: Math.floor(pixel / width) + 0.5 });
  const marked = new Map<number, number>();
  for (const y of [-0.5, 0.5].map((offset) => Math.floor(from.y + offset))) {
    for (const x of [-0.5, 0.5].map((offset) => Math.floor(from.x + offset))) {
      if (isFree(x, y)) marked.set(y * width + x, distance(from, center(y * width + x)));
    }
  }
  for (let front = new Map(marked); front.size > 0; ) {
    const next = new Map<number, number>();
    for (const [pixel, length] of front) {
      for (let step = 0; step < 9 && length < reach; step++) {
        const [dx, dy] = [(step % 3) - 1, Math.floor(step / 3) - 1];
        const neighbor = pixel + dy * width + dx;
        if (marked.has(neighbor) || !isFree((pixel % width) + dx, Math.floor(pixel / width) + dy)) continue;
        next.set(neighbor, Math.min(next.get(neighbor) ?? Infinity, length + Math.hypot(dx, dy)));
      }
    }
    for (const [pixel, length] of next) marked.set(pixel, length);
    front = next;
  }
  return new Map([...marked].map(([pixel, length]) => [pixel, Math.max(length, distance(from, center(pixel)))]));
}

/** First order takes the slope between the neighbouring area points that the signal reaches, along each axis. */
function procedureLB(texture: Texture, source: Source, reaches: (point: Point) => boolean): (z: Point) => Color {
  if (texture.brightnessOrder === 0 || !source.isAreaPoint) return () => source.color;
  const slopeAlong = (axis: 'x' | 'y'): number[] => {
    const neighbors = texture.areaPoints.filter(
      (point) => distance(point, source) === texture.areaCell && point[axis] !== source[axis] && reaches(point),
    );
    return source.color.map((value, channel) =>
      neighbors.reduce(
        (sum, point) => sum + (point.color[channel] - value) / (point[axis] - source[axis]) / neighbors.length,
        0,
      ),
    );
  };
  const [across, down] = [slopeAlong('x'), slopeAlong('y')];
  return (z) =>
    source.color.map(
      (value, channel) => value + across[channel] * (z.x - source.x) + down[channel] * (z.y - source.y),
    ) as Color;
}

/** By the winding number, at sixteen places down each pixel and sixteen across. */
function coverageOf({ lines, width, height }: Texture): Float64Array {
  const outlines = lines.filter(isOutline);
  const coverage = new Float64Array(width * height).fill(outlines.length > 0 ? 0 : 1);
  const polylines = outlines.map(({ points, heights, contour }) => ({
    points: flattenArcs(points, heights, 0.01),
    hand: contour === 'outsideLeft' ? 1 : -1,
  }));
  for (let y = 1 / 32; y < height && outlines.length > 0; y += 1 / 16) {
    const crossings = polylines.flatMap(({ points, hand }) =>
      points.slice(1).flatMap((to, index) => {
        const from = points[index];
        return from.y <= y === to.y <= y
          ? []
          : [{ x: lerp(from.x, to.x, (y - from.y) / (to.y - from.y)), turn: hand * Math.sign(to.y - from.y) }];
      }),
    );
    for (let x = 1 / 32; x < width; x += 1 / 16) {
      if (crossings.reduce((winding, crossing) => winding + (crossing.x < x ? crossing.turn : 0), 0) !== 0)
        coverage[Math.floor(y) * width + Math.floor(x)] += 1 / 256;
    }
  }
  return coverage;
}

export function synthesizePlainly(texture: Texture): Bitmap {
  const { width, height, areaCell } = texture;
  const separating = texture.lines.filter(isSeparating);
  const centers = Array.from({ length: width * height }, (_, pixel) => ({
    x: (pixel % width) + 0.5,
    y: Math.floor(pixel / width) + 0.5,
  }));
  const coverage = coverageOf(texture);
  const barriers = centers.map((z, pixel) => (coverage[pixel] > 0 ? procedureDL(separating, z) : null));
  const isFree = (x: number, y: number): boolean =>
    x >= 0 &&
    y >= 0 &&
    x < width &&
    y < height &&
    coverage[y * width + x] > 0 &&
    Math.abs(barriers[y * width + x]?.u ?? Infinity) >= tuning.FORBIDDEN_DISTANCE;

  const backgroundTerms = centers.map((): [number, Color][] => []);
  for (const source of [
    ...texture.areaPoints.map((point) => ({ ...point, isAreaPoint: true })),
    ...procedureMRP(texture, separating),
  ]) {
    const distances = procedureSE(source, tuning.AREA_REACH * areaCell, width, isFree);
    const local = procedureLB(texture, source, ({ x, y }) => distances.has(Math.floor(y) * width + Math.floor(x)));
    for (const [pixel, length] of distances) {
      if (procedureWB(length / areaCell) > 0)
        backgroundTerms[pixel].push([procedureWB(length / areaCell), local(centers[pixel])]);
    }
  }

  const bitmap = createBitmap(width, height);
  centers.forEach((z, pixel) => {
    if (coverage[pixel] === 0) return;
    const barrier = barriers[pixel];
    const background =
      backgroundTerms[pixel].length > 0 || !barrier ? mean(backgroundTerms[pixel]) : colorAt(barrier, 'far', barrier.u);
    const nearest = isFree(pixel % width, Math.floor(pixel / width)) ? procedureDL(texture.lines, z) : barrier;
    const terms = texture.patches
      .map((patch) => proceduresWPandBP(patch, z, background))
      .filter(([weight]) => weight > 0);
    if (nearest && procedureWL(nearest) > 0)
      terms.push([procedureWL(nearest), procedureBL(texture, nearest, background)]);
    const color = mean([...terms, [1 - Math.max(0, ...terms.map(([weight]) => weight)), background]]);
    bitmap.data.set(
      [...toRgb(color), coverage[pixel] * 255].map((value) => Math.round(clamp(value, 0, 255))),
      pixel * 4,
    );
  });
  return bitmap;
}
