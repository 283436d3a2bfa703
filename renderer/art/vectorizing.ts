import { create } from 'zustand';
import { delivery, hasPending, isPending, workFor } from '../../shared/art/pending.ts';
import type { JobId } from '../../shared/bridge.ts';
import type { Actor, Layer, Project } from '../../shared/project/document.ts';
import { backend } from '../state/bridge.ts';
import { amendDocument, gestureEnded, picturesOf, useDocument } from '../state/document.ts';
import { cancelJob, enterStretch, runJob } from '../state/jobs.ts';

/** `paused` follows a cancel or a failure, and lasts until the user asks for more. */
export const useVectorizing = create<{ status: 'idle' | 'running' | 'paused' }>(() => ({ status: 'idle' }));

/** Larger layers are mostly backdrops, and wait for the figure in front of them. */
const BACKDROP_PIXELS = 1e6;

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
  const rank = ({ layer, pixels }: Waiting): number => (pixels > BACKDROP_PIXELS ? 2 : 0) + (layer.visible ? 0 : 1);
  return waiting.sort((a, b) => rank(a) - rank(b) || b.pixels - a.pixels);
}

/** One layer at a time, each chosen from the document as it is by then. */
async function vectorizeWaiting(job: JobId, signal: AbortSignal): Promise<true> {
  const waiting = (): Waiting[] => (signal.aborted ? [] : waitingIn(useDocument.getState().history?.present));
  let done = 0;
  for (let queue = waiting(); queue.length > 0; queue = waiting()) {
    const [{ actor, layer, pixels }] = queue;
    const next = done + ((1 - done) * pixels) / queue.reduce((sum, each) => sum + each.pixels, 0);
    enterStretch(job, done, next);
    const { layers } = await backend.vectorize(job, workFor(actor, [layer]), picturesOf([layer]));
    await gestureEnded();
    if (!signal.aborted) amendDocument(delivery(layers[layers.length - 1]));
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
