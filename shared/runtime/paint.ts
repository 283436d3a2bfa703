import type { Layer, Look, Mesh, Pictures } from '../document/document.ts';
import type { Rect } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { Texture } from '../texture/primitives.ts';

export interface PicturePaint {
  kind: 'picture';
  picture: Bitmap;
  /** Its place on the actor. */
  area: Rect;
  /** What cuts it out and carries it, if that has a triangle. */
  mesh: Mesh | null;
}

/** What a layer is drawn with. */
export type Paint = { kind: 'primitives'; texture: Texture } | PicturePaint | { kind: 'wireframe'; mesh: Mesh };

export interface PaintChoice {
  /** For every layer, instead of its own. */
  look?: Look;
  /** Pictures show whole, also where their meshes do not reach. */
  uncut?: boolean;
}

/** The one rule for picture or primitives. A layer that lacks what its look needs is drawn from what it has. */
export function paintOf(
  layer: Layer,
  pictures: Pictures,
  { look = layer.look, uncut }: PaintChoice = {},
): Paint | null {
  const { source, texture, mesh } = layer;
  const picture = source && pictures[source.picture];
  if (texture && (look === 'synthesized' || !picture)) return { kind: 'primitives', texture };
  if (picture) return { kind: 'picture', picture, area: source, mesh: uncut ? null : mesh };
  return mesh && { kind: 'wireframe', mesh };
}
