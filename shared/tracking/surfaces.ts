import { newId, pictureId } from '../document/create.ts';
import type { Id, Layer, Pictures, Scene } from '../document/document.ts';
import { findMeshedLayer, withActor } from '../document/mesh/findLayer.ts';
import { boundsOf, toCoordinates } from '../geometry/coordinates.ts';
import type { Rect } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { resample } from '../image/resample.ts';

/** A changed scene, the layer that shows the new picture, and that picture, to be added to the bundle. */
export interface SurfaceEdit {
  scene: Scene;
  layer: Id;
  pictures: Pictures;
}

/** The layer showing `picture`, stretched over the whole pixels around `area`. */
function dress(layer: Layer, picture: Bitmap, area: Rect): { layer: Layer; pictures: Pictures } {
  const [x, y] = [Math.floor(area.x), Math.floor(area.y)];
  const size = {
    width: Math.max(1, Math.ceil(area.x + area.width) - x),
    height: Math.max(1, Math.ceil(area.y + area.height) - y),
  };
  const fitted = resample(picture, size);
  const source = { picture: pictureId(fitted), x, y, ...size };
  return { layer: { ...layer, look: 'picture', source, texture: null }, pictures: { [source.picture]: fitted } };
}

/** Object transfiguration: the mesh keeps its motion and carries another picture, stretched to cover it. */
export function replaceSurface(scene: Scene, layerId: Id, picture: Bitmap): SurfaceEdit {
  const { actor, layer: old, mesh } = findMeshedLayer(scene, layerId);
  const { layer, pictures } = dress(old, picture, boundsOf([toCoordinates(mesh.nodes)]));
  const layers = actor.layers.map((other) => (other === old ? layer : other));
  return { scene: withActor(scene, { ...actor, layers }), layer: layerId, pictures };
}

/** The largest rectangle of the logo's shape in the middle of `bounds`, scaled by `share`. */
function centred(logo: Bitmap, bounds: Rect, share: number): Rect {
  const scale = share * Math.min(bounds.width / logo.width, bounds.height / logo.height);
  const [width, height] = [logo.width * scale, logo.height * scale];
  return { x: bounds.x + (bounds.width - width) / 2, y: bounds.y + (bounds.height - height) / 2, width, height };
}

function showsWholeFrame({ source }: Layer, { width, height }: Scene): boolean {
  return source?.x === 0 && source.y === 0 && source.width === width && source.height === height;
}

/**
 * Augmentation: a new layer just in front, which moves with the surface. It fits `area`, on the mesh at rest.
 * A surface that is only a frozen frame of the footage is hidden, so that the logo lies on the living picture.
 */
export function layLogo(scene: Scene, layerId: Id, name: string, logo: Bitmap, area?: Rect): SurfaceEdit {
  const { actor, layer: surface, mesh } = findMeshedLayer(scene, layerId);
  const copy = { ...surface, id: newId(), name, visible: true, opacity: 1 };
  const { layer, pictures } = dress(
    copy,
    logo,
    centred(logo, area ?? boundsOf([toCoordinates(mesh.nodes)]), area ? 1 : 0.5),
  );
  const polybones = actor.skeleton.polybones.map((polybone) =>
    polybone.layers.includes(layerId) ? { ...polybone, layers: [...polybone.layers, layer.id] } : polybone,
  );
  const beneath = scene.footage && showsWholeFrame(surface, scene) ? { ...surface, visible: false } : surface;
  const dressed = {
    ...actor,
    layers: actor.layers.toSpliced(actor.layers.indexOf(surface), 1, beneath, layer),
    skeleton: { ...actor.skeleton, polybones },
    tracks: { ...actor.tracks, nodes: { ...actor.tracks.nodes, [layer.id]: actor.tracks.nodes[layerId] ?? [] } },
  };
  return { scene: withActor(scene, dressed), layer: layer.id, pictures };
}
