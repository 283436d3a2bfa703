import type { Mesh, MeshGrid } from '../../document/document.ts';
import { coveringGrid } from '../../document/mesh/uniform.ts';
import { InputError } from '../../errors.ts';
import type { Point, Rect } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { visibleBounds } from '../../image/crop.ts';
import { designMesh, fillOutline, spacingFor } from './designMesh.ts';
import { faintest } from './silhouette.ts';

/** How a mesh is made at any density. A grid without an area covers all that is visible. */
export type MeshShape =
  | { kind: 'content' }
  | { kind: 'grid'; area: Rect | null; split: MeshGrid['split'] }
  | { kind: 'outline'; corners: Point[] };

/** `density` runs from 0 to 1. */
export type MeshRecipe = MeshShape & { density: number };

/** In pixels. */
const leastGridSpacing = 2;

function visibleArea(picture: Bitmap, origin: Point): Rect {
  const bounds = visibleBounds(picture, faintest);
  if (!bounds) throw new InputError('the picture is transparent all over, so there is no shape to mesh');
  return { ...bounds, x: bounds.x + origin.x, y: bounds.y + origin.y };
}

/** For a picture whose corner lies at `origin`. */
export function buildMesh(picture: Bitmap, origin: Point, recipe: MeshRecipe): Mesh {
  switch (recipe.kind) {
    case 'content':
      return designMesh(picture, origin, recipe.density);
    case 'outline':
      return fillOutline(picture, origin, recipe.corners, recipe.density);
    case 'grid': {
      const area = recipe.area ?? visibleArea(picture, origin);
      const spacing = Math.max(leastGridSpacing, spacingFor(area.width * area.height, recipe.density));
      return coveringGrid(area, spacing, recipe.split);
    }
  }
}
