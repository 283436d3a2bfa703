import { create } from 'zustand';
import type { JobId } from '../../shared/bridge/bridge.ts';
import type { Actor, Layer, Project } from '../../shared/document/document.ts';
import { flatTexture } from '../../shared/editing/art/flat.ts';
import { delivery, hasPending, isPending, workFor } from '../../shared/editing/art/pending.ts';
import { sameSource } from '../../shared/editing/art/sheet.ts';
import { backend } from '../core/state/bridge.ts';
import { amendDocument, gestureEnded, picturesOf, useDocument } from '../core/state/document.ts';
import { cancelJob, enterStretch, runJob } from '../core/state/jobs.ts';
import { tellError } from '../core/state/messages.ts';

/** `paused` follows a cancel or a failure, and lasts until the user asks for more. */
export const useVectorizing = create<{ status: 'idle' | 'running' | 'paused' }>(() => ({ status: 'idle' }));

/** A layer with more of its actor's area is most likely a backdrop, and waits for the figure in front of it. */
const BACKDROP_SHARE = 0.8;

interface Waiting {
  actor: Actor;
  layer: Layer;
  pixels: number;
}

/** The most urgent first. Large parts go before small ones, since the first layer sets the grid for all. */
function waitingIn(project: Project | undefined): Waiting[] {
  const actors = project?.scenes.flatMap((scene) => scene.actors) ?? [];
  const waiting = actors.flatMap((actor) =>
    actor.layers
      .filter(isPending)
      .map((layer) => ({ actor, layer, pixels: (layer.source?.width ?? 0) * (layer.source?.height ?? 0) })),
  );
  const rank = ({ actor, layer, pixels }: Waiting): number =>
    (pixels > BACKDROP_SHARE * actor.width * actor.height ? 2 : 0) + (layer.visible ? 0 : 1);
  return waiting.sort((a, b) => rank(a) - rank(b) || b.pixels - a.pixels);
}

/** For the progress bar. Vast layers are mostly flat, and then take no time. */
function effortOf({ pixels }: Waiting): number {
  return Math.min(pixels, 1e6);
}

/** Null if it was given up, because the layer has been cut or deleted meanwhile and others may be waiting. */
async function vectorizeOne(job: JobId, { actor, layer }: Waiting): Promise<Layer | null> {
  const flat = flatTexture(actor, layer, picturesOf([layer]));
  if (flat) return { ...layer, texture: flat };
  let wanted = true;
  const stop = useDocument.subscribe(({ history }, before) => {
    if (!wanted || history === before.history) return;
    wanted = waitingIn(history?.present).some((other) => sameSource(other.layer.source, layer.source));
    if (!wanted) backend.cancel(job).catch(tellError);
  });
  try {
    return (await backend.vectorize(job, workFor(actor, [layer]), picturesOf([layer]))).layers.at(-1) ?? null;
  } catch (error) {
    if (wanted) throw error;
    return null;
  } finally {
    stop();
  }
}

/** One layer at a time, each chosen from the document as it is by then. */
async function vectorizeWaiting(job: JobId, signal: AbortSignal): Promise<true> {
  const waiting = (): Waiting[] => (signal.aborted ? [] : waitingIn(useDocument.getState().history?.present));
  let done = 0;
  for (let queue = waiting(); queue.length > 0; queue = waiting()) {
    const next = done + ((1 - done) * effortOf(queue[0])) / queue.reduce((sum, each) => sum + effortOf(each), 0);
    enterStretch(job, done, next);
    const made = await vectorizeOne(job, queue[0]);
    await gestureEnded();
    if (!made || signal.aborted) continue;
    amendDocument(delivery(made));
    done = next;
  }
  return true;
}

export function resumeVectorizing(): void {
  if (useVectorizing.getState().status === 'paused') useVectorizing.setState({ status: 'idle' });
}

/** Vectorizes in the background whatever comes to need it: by opening, cutting, undo or any other way. */
export function keepLayersVectorized(): void {
  let running: JobId | null = null;

  async function check(): Promise<void> {
    const { history, serial } = useDocument.getState();
    if (useVectorizing.getState().status !== 'idle' || !history || !hasPending(history.present)) return;
    useVectorizing.setState({ status: 'running' });
    const finished = await runJob('Vectorizing', (job, signal) => {
      running = job;
      return vectorizeWaiting(job, signal);
    });
    running = null;
    useVectorizing.setState({ status: finished || serial !== useDocument.getState().serial ? 'idle' : 'paused' });
  }

  useDocument.subscribe((state, before) => {
    if (state.serial !== before.serial) {
      if (running) cancelJob(running);
      resumeVectorizing();
    }
    if (state.history !== before.history) check();
  });
  useVectorizing.subscribe(check);
}
