import { create } from 'zustand';
import type { Remote } from '../../player/workers.ts';
import { callWorker } from '../../player/workers.ts';
import type { Id, Layer, Mesh } from '../../shared/document/document.ts';
import { meshOutline, meshTopology } from '../../shared/document/mesh/triangulate.ts';
import { changeActor } from '../../shared/editing/change.ts';
import { setMesh } from '../../shared/editing/meshes/mesh.ts';
import type { MeshShape } from '../../shared/editing/meshes/recipe.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import type { Sprite } from '../../shared/render/sprite.ts';
import { boundsAround } from '../../shared/runtime/layerBounds.ts';
import type { Texture } from '../../shared/texture/primitives.ts';
import { useDocument } from '../core/state/document.ts';
import { chooseTool, currentSubject, editLater, isUnlocked, select, useEditor } from '../core/state/editor.ts';
import { painters } from '../viewport/picture/painters.ts';
import type { DesignFunctions } from './design.worker.ts';

interface DesignState {
  /** Of the next mesh, from 0 to 1. */
  density: number;
  /** What the slider would make of a layer's mesh, while it is held. */
  preview: { layer: Id; mesh: Mesh } | null;
}

export const useDesign = create<DesignState>(() => ({ density: 0.5, preview: null }));

/** How each designed mesh came about, so that the slider can make it again. Editing a node gives a mesh without one. */
const recipes = new WeakMap<Mesh, { shape: MeshShape; density: number }>();
const synthesized = new WeakMap<Texture, Promise<Sprite>>();

let designer: Remote<DesignFunctions> | undefined;
let sentPicture: Bitmap | undefined;

/** Off the interface thread. */
export async function designOn(picture: Bitmap, origin: Point, shape: MeshShape, density: number): Promise<Mesh> {
  // One that has crashed is replaced.
  if (!designer || designer.$closed) {
    const thread = new Worker(new URL('./design.worker.ts', import.meta.url), { type: 'module' });
    designer = callWorker(thread, 'Making the mesh stopped unexpectedly. Nothing was changed.');
    sentPicture = undefined;
  }
  const fresh = picture === sentPicture ? null : picture;
  sentPicture = picture;
  const mesh = await designer.build(fresh, origin, { ...shape, density });
  const { fault } = meshTopology(mesh);
  if (fault) throw new Error(`No mesh fits there: ${fault}.`);
  recipes.set(mesh, { shape, density });
  return mesh;
}

export function canDesignOn(layer: Layer | undefined): boolean {
  return Boolean(layer?.source ?? layer?.texture);
}

/** A layer from a stream has no picture, so its primitives are drawn to one. */
export async function designFor(layer: Layer, shape: MeshShape, density: number): Promise<Mesh> {
  const { source, texture } = layer;
  if (source) return designOn(useDocument.getState().pictures[source.picture], source, shape, density);
  if (!texture) throw new Error(`“${layer.name}” has no picture to make a mesh for.`);
  const sprite = synthesized.get(texture) ?? painters.pool.bake(texture, 1);
  synthesized.set(texture, sprite);
  const { picture, area } = await sprite;
  return designOn(picture, area, shape, density);
}

export function densityOf(mesh: Mesh): number | undefined {
  return recipes.get(mesh)?.density;
}

/** A mesh that was edited, or came from a file, keeps its outline. */
export function shapeOf(mesh: Mesh): MeshShape {
  const known = recipes.get(mesh)?.shape;
  if (known) return known;
  if (mesh.grid) return { kind: 'grid', area: boundsAround(mesh.nodes), split: mesh.grid.split };
  return { kind: 'outline', corners: meshOutline(mesh).map((node) => mesh.nodes[node]) };
}

/** One undo step. The layer's keys carry over to the new nodes. */
export async function meshCurrentLayer(shape: MeshShape, density = useDesign.getState().density): Promise<void> {
  const { actor, layer } = currentSubject() ?? {};
  if (!actor || !layer || !isUnlocked(layer)) return;
  const edit = editLater();
  const mesh = await designFor(layer, shape, density);
  await edit('Make mesh', (scene) => changeActor(scene, actor.id, (now) => setMesh(now, layer.id, mesh)));
  if (useEditor.getState().selection.kind === 'nodes') select({ kind: 'layer' });
  chooseTool('rig', 'mesh');
}
