import type { JobId, LayerUpdate } from '../../shared/bridge.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import type { Actor, Layer, Pictures, Scene } from '../../shared/project/document.ts';
import { byId, changeActor, changeScene } from '../../shared/project/edits/change.ts';
import { applyCut, applyQuality } from '../../shared/project/edits/layers.ts';
import type { Level } from '../../shared/texture/quantizers.ts';
import { backend } from '../state/bridge.ts';
import { addPictures, editProject, gestureEnded, picturesOf, shownProject, useDocument } from '../state/document.ts';
import { select } from '../state/editor.ts';
import { runJob } from '../state/jobs.ts';
import { tell } from '../state/messages.ts';

interface LayerJob {
  /** For the status bar, and for the undo step. */
  doing: string;
  label: string;
  work(job: JobId, pictures: Pictures): Promise<LayerUpdate>;
  /** Merges the result into the actor as it is by then, or gives null if it no longer fits. */
  merge(actor: Actor, layers: Layer[]): Actor | null;
}

async function runLayerJob(scene: Scene, actor: Actor, inputs: Layer[], job: LayerJob): Promise<void> {
  const { serial } = useDocument.getState();
  const update = await runJob(job.doing, (id) => job.work(id, picturesOf(inputs)));
  await gestureEnded();
  if (!update || useDocument.getState().serial !== serial) return;
  const current = byId(byId(shownProject()?.scenes ?? [], scene.id)?.actors ?? [], actor.id);
  const merged = current && job.merge(current, update.layers);
  if (!merged) {
    tell('warning', `${job.doing} was dropped, because the layers changed meanwhile. Try it again.`);
    return;
  }
  addPictures(update.pictures);
  editProject(job.label, (project) =>
    changeScene(project, scene.id, (now) => changeActor(now, actor.id, () => merged)),
  );
}

/** The layer that was cut stays the current one, ready for the next cut. */
export function cutLayer(scene: Scene, actor: Actor, layer: Layer, outline: Point[]): Promise<void> {
  select({ kind: 'layer' }, { layer: layer.id });
  return runLayerJob(scene, actor, [layer], {
    doing: `Cutting “${layer.name}”`,
    label: 'Cut layer',
    work: (job, pictures) => backend.cutLayer(job, actor, layer.id, outline, pictures),
    merge: (current, layers) => applyCut(current, actor, layers),
  });
}

export function changeQuality(scene: Scene, actor: Actor, quality: Level): Promise<void> {
  return runLayerJob(scene, actor, actor.layers, {
    doing: `Vectorizing “${actor.name}”`,
    label: 'Change quality',
    work: (job, pictures) => backend.vectorize(job, { ...actor, quality }, pictures),
    merge: (current, layers) => applyQuality(current, actor, quality, layers),
  });
}
