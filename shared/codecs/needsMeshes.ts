import type { Actor, Layer, Project, Skeleton } from '../document/document.ts';
import { isOutline } from '../texture/primitives.ts';

/** Its automatic weights go by the outline of its mesh, for want of one among its primitives. */
export function followsMeshOutline({ id, mesh, texture }: Layer, { polybones }: Skeleton): boolean {
  const drivers = polybones.filter(({ layers }) => layers.includes(id));
  return drivers.length > 1 && Boolean(mesh?.boundary) && !texture?.lines.some(isOutline);
}

function outgrowsSts(layer: Layer, { skeleton, tracks }: Actor): boolean {
  const { look, source, texture, mesh, opacity, span, weights } = layer;
  const showsPicture = look === 'picture' && source !== null;
  const isBareMesh = mesh !== null && !source && !texture;
  const movesByNodes = weights !== null || tracks.nodes[layer.id]?.length > 0 || followsMeshOutline(layer, skeleton);
  return showsPicture || isBareMesh || movesByNodes || opacity < 1 || span !== null;
}

/** Whether a layer would look or move differently in an .sts, so that only a .meshpack shows the project as it is. */
export function needsMeshes({ scenes }: Project): boolean {
  const actors = scenes.flatMap((scene) => scene.actors);
  return actors.some((actor) => actor.layers.some((layer) => layer.visible && outgrowsSts(layer, actor)));
}
