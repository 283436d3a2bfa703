import type { JobId } from '../../shared/bridge/bridge.ts';
import type { Actor, Layer, Pictures } from '../../shared/document/document.ts';
import type { LayerUpdate } from '../../shared/editing/art/cut.ts';
import type { Filling } from '../../shared/editing/art/fillIn.ts';
import { applyRepainting } from '../../shared/editing/art/layers.ts';
import type { Region } from '../../shared/editing/art/region.ts';
import { cutLayersOf, describeMerge, mergeArt, mergeArtInto } from '../../shared/editing/art/reimport.ts';
import { byId, changeActor, patch } from '../../shared/editing/change.ts';
import { fileName } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { addPictures, picturesOf } from '../core/state/document.ts';
import { currentSubject, editLater, select } from '../core/state/editor.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { resumeVectorizing } from './vectorizing.ts';

/** Tells the user, if it is not. */
export function isEditable(layer: Layer): boolean {
  const obstacle = layer.locked ? 'locked' : layer.visible ? null : 'hidden';
  if (obstacle) tell('refusal', `“${layer.name}” is ${obstacle}. Change that in the outline, or choose another layer.`);
  return obstacle === null;
}

/** The user goes on editing while the backend changes the current layer's pixels. */
async function repaintLayer(
  doing: string,
  label: string,
  work: (job: JobId, layer: Layer, pictures: Pictures, actor: Actor) => Promise<LayerUpdate>,
): Promise<void> {
  const { actor, layer } = currentSubject() ?? {};
  if (!actor || !layer || !isEditable(layer)) return;
  // It stays the current one, ready for the next cut.
  select({ kind: 'layer' }, { layer: layer.id });
  const edit = editLater();
  const update = await runJob(`${doing} “${layer.name}”`, (job) => work(job, layer, picturesOf([layer]), actor));
  if (!update) return;
  addPictures(update.pictures);
  await edit(label, (scene) =>
    changeActor(scene, actor.id, (now) => {
      const merged = applyRepainting(now, layer, update.layers);
      if (!merged) tell('warning', `“${layer.name}” changed meanwhile, so it was left alone. Try it again.`);
      else if (layer.retouched)
        tell('warning', `“${layer.name}” is vectorized anew, without your edits to its primitives.`);
      return merged ?? now;
    }),
  );
  resumeVectorizing();
}

export function cutCurrentLayer(region: Region, fill: boolean): Promise<void> {
  return repaintLayer('Cutting', 'Cut layer', (job, layer, pictures, actor) => {
    const corner = layer.source && pictures[layer.source.picture].data[3];
    const isBackdrop = layer.source?.width === actor.width && layer.source.height === actor.height && corner === 255;
    const filling: Filling = isBackdrop ? 'full' : 'rounded';
    return backend.cutLayer(job, layer, region, fill ? filling : 'none', pictures);
  });
}

export function removeCurrentBackground(): Promise<void> {
  return repaintLayer('Removing the background of', 'Remove background', (job, layer, pictures) =>
    backend.removeBackground(job, layer, pictures),
  );
}

/** One undo step, or none if the file is as it was. */
export async function reimportCurrentActor(path: string): Promise<void> {
  const actor = currentSubject()?.actor;
  if (!actor) return;
  const name = fileName(path);
  const edit = editLater();
  const pieces = picturesOf(cutLayersOf(actor));
  const bare = { ...actor, layers: actor.layers.map((layer) => ({ ...layer, texture: null })) };
  const result = await runJob(`Importing ${name}`, (job) => backend.reimport(job, { path }, bare, pieces));
  if (!result) return;
  const { fresh, pictures, warnings } = result;
  addPictures(pictures);
  await edit('Re-import art', (scene) => {
    const now = byId(scene.actors, actor.id);
    const merged = now && mergeArt(now, fresh);
    if (!now || !merged || merged === now) {
      tell('note', `${name} has not changed.`);
      return scene;
    }
    const changes = describeMerge(now, merged);
    const losesEdits = now.layers.some(({ id, retouched }) => retouched && !byId(merged.layers, id)?.retouched);
    tell(losesEdits ? 'warning' : 'note', [`Updated from ${name}.`, ...changes].join('\n'));
    if (warnings.length > 0) tell('warning', warnings.join('\n'));
    return changeActor(mergeArtInto(scene, actor.id, fresh), actor.id, (updated) => withArtAt(updated, path));
  });
  resumeVectorizing();
}

export function withArtAt(actor: Actor, path: string): Actor {
  return actor.art ? patch(actor, { art: patch(actor.art, { path }) }) : actor;
}
