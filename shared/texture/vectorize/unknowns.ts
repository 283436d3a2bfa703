import { arcDirection } from '../../geometry/arc.ts';
import type { Point } from '../../geometry/vector.ts';
import { AreaGrid } from '../areaGrid.ts';
import { Barriers } from '../barriers.ts';
import { type Color, lerpColor } from '../color.ts';
import { isSeparating, type Line, type Texture } from '../primitives.ts';
import { profileSamples } from '../profileSamples.ts';
import { quantizers } from '../quantizers.ts';
import { CENTER, FAR_LEFT, FAR_RIGHT, MID_LEFT, MID_RIGHT, PROFILE_SLOTS, type Slots } from '../synthesize/palette.ts';
import { type Sparse, SparseBuilder } from './sparse.ts';

/** A `mid` is the difference from the far colour of its side. A `start` has no colour of its own kind to go by. */
export type Role = 'area' | 'far' | 'mid' | 'start' | 'detail';

/** One colour that the stream codes. */
export interface Unknown {
  role: Role;
  step: Color;
  /** It is cheap to code when it is near the mean of these earlier ones. */
  predictors: number[];
  /** The first slot of the profile that it belongs to, or its own slot. */
  slot: number;
}

export interface Unknowns {
  /** The area points come first. */
  list: Unknown[];
  /** Slots by unknowns. */
  palette: Sparse;
  /** The texture with the given Y, Cr and Cb for each unknown. */
  paint(values: Float64Array): Texture;
}

/** For each role in a profile, the unknowns that add up to its colour. */
type Recipe = Partial<Record<number, number[]>>;

function besideStart({ points, heights }: Line, offset: number): Point {
  const direction = arcDirection(points[0], points[1], heights[0], 0);
  return {
    x: points[0].x + 2 * direction.x - direction.y * offset,
    y: points[0].y + 2 * direction.y + direction.x * offset,
  };
}

function paintLine(line: Line, colorOf: (point: number, role: number) => Color): Line {
  const sides = (point: number): Record<'farLeft' | 'midLeft' | 'midRight' | 'farRight', Color> => ({
    farLeft: colorOf(point, FAR_LEFT),
    midLeft: colorOf(point, MID_LEFT),
    midRight: colorOf(point, MID_RIGHT),
    farRight: colorOf(point, FAR_RIGHT),
  });
  if (line.kind === 'stripe')
    return {
      ...line,
      profiles: line.profiles.map((profile, point) => ({ ...profile, center: colorOf(point, CENTER) })),
    };
  if (line.kind === 'edge')
    return { ...line, profiles: line.profiles.map((profile, point) => ({ ...profile, ...sides(point) })) };
  return {
    ...line,
    profiles: line.profiles.map((profile, point) => ({ ...profile, ...sides(point), center: colorOf(point, CENTER) })),
  };
}

export function unknownsOf(texture: Texture, slots: Slots): Unknowns {
  const { color, detailColor, sampleDistance } = quantizers[texture.level];
  const grid = new AreaGrid(
    texture.areaPoints,
    texture.areaCell,
    new Barriers(texture, texture.lines.filter(isSeparating)),
  );
  const list: Unknown[] = [];
  const palette = new SparseBuilder();
  const add = (role: Role, step: Color, predictors: number[], slot: number): number =>
    list.push({ role, step, predictors, slot }) - 1;
  const nearestArea = (place: Point): number[] => [grid.nearest(place)].filter((index) => index >= 0);

  for (const index of texture.areaPoints.keys()) {
    palette.add(
      slots.areaPoints + index,
      add('area', color, grid.previousNeighbors(index), slots.areaPoints + index),
      1,
    );
  }

  const recipesOf = (line: Line, coded: number[], firstSlot: number): Recipe[] => {
    const recipes: Recipe[] = [];
    for (const point of coded) {
      const slot = firstSlot + point * PROFILE_SLOTS;
      const before = recipes.at(-1);
      if (line.kind === 'stripe') {
        recipes.push({
          [CENTER]: [
            add(before ? 'far' : 'detail', detailColor, before?.[CENTER] ?? nearestArea(line.points[0]), slot),
          ],
        });
        continue;
      }
      const side = (role: number, offset: number): number[] => {
        const far = add(
          before ? 'far' : 'start',
          color,
          before?.[role] ?? nearestArea(besideStart(line, offset)),
          slot,
        );
        return [far, add('mid', color, [], slot)];
      };
      const drawnLeft = line.contour === 'outsideLeft' ? null : side(FAR_LEFT, -2);
      const right = drawnLeft && line.contour === 'outsideRight' ? drawnLeft : side(FAR_RIGHT, 2);
      const left = drawnLeft ?? right;
      const center =
        line.kind === 'ridge'
          ? [add(before ? 'far' : 'detail', color, before?.[CENTER] ?? [left[0], right[0]], slot)]
          : [];
      recipes.push({
        [FAR_LEFT]: [left[0]],
        [MID_LEFT]: left,
        [CENTER]: center,
        [MID_RIGHT]: right,
        [FAR_RIGHT]: [right[0]],
      });
    }
    return recipes;
  };
  const lines = texture.lines.map((line, index) => {
    const { coded, blends } = profileSamples(line.points, sampleDistance);
    const recipes = recipesOf(line, coded, slots.lines[index]);
    blends.forEach(({ before, t }, point) => {
      for (let role = 0; role < PROFILE_SLOTS; role++) {
        const slot = slots.lines[index] + point * PROFILE_SLOTS + role;
        for (const unknown of recipes[before][role] ?? []) palette.add(slot, unknown, 1 - t);
        if (t > 0) for (const unknown of recipes[before + 1][role] ?? []) palette.add(slot, unknown, t);
      }
    });
    return { blends, recipes };
  });

  const firstPatch = list.length;
  texture.patches.forEach((patch, index) => {
    palette.add(slots.patches + index, add('detail', detailColor, nearestArea(patch), slots.patches + index), 1);
  });

  const paint = (values: Float64Array): Texture => {
    const sum = (unknowns: number[] = []): Color =>
      [0, 1, 2].map((channel) =>
        unknowns.reduce((total, unknown) => total + values[unknown * 3 + channel], 0),
      ) as Color;
    return {
      ...texture,
      areaPoints: texture.areaPoints.map(({ x, y, subLayer, depth }, index) => ({
        x,
        y,
        color: sum([index]),
        subLayer,
        depth,
      })),
      patches: texture.patches.map((patch, index) => ({ ...patch, color: sum([firstPatch + index]) })),
      lines: texture.lines.map((line, index) =>
        paintLine(line, (point, role) => {
          const { blends, recipes } = lines[index];
          const { before, t } = blends[point];
          return t === 0
            ? sum(recipes[before][role])
            : lerpColor(sum(recipes[before][role]), sum(recipes[before + 1][role]), t);
        }),
      ),
    };
  };
  return { list, palette: palette.finish(slots.count, list.length), paint };
}
