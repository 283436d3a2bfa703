import { serve } from '../../player/workers.ts';
import type { Mesh } from '../../shared/document/document.ts';
import { buildMesh, type MeshRecipe } from '../../shared/editing/meshes/recipe.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';

/** Kept between calls, and with it its analysis, so that each further density is quick. */
let picture: Bitmap;

const functions = {
  /** Null stands for the same picture as before. */
  build(given: Bitmap | null, origin: Point, recipe: MeshRecipe): Mesh {
    picture = given ?? picture;
    return buildMesh(picture, origin, recipe);
  },
};

export type DesignFunctions = typeof functions;

serve(functions);
