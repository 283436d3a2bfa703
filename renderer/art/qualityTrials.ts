import type { JobId } from '../../shared/bridge/bridge.ts';
import { newId } from '../../shared/document/create.ts';
import type { Actor, Layer, Project } from '../../shared/document/document.ts';
import { applyQuality } from '../../shared/editing/art/layers.ts';
import { lacksPrimitives, mapActors, withQuality, workFor } from '../../shared/editing/art/pending.ts';
import type { Level } from '../../shared/texture/quantizers.ts';
import { backend } from '../core/state/bridge.ts';
import { picturesOf } from '../core/state/document.ts';
import { cancelJob, runJob } from '../core/state/jobs.ts';

/** An actor's layers at other qualities. Each is made once, so the slider can go back and forth without waiting. */
export class QualityTrials {
  readonly #made = new Map<Level, Layer[]>();
  #running: { level: Level; job: JobId; result: Promise<Layer[] | null> } | null = null;

  /** Null while that level has not been made. */
  applyTo(actor: Actor, level: Level): Actor | null {
    const layers = this.#made.get(level);
    return level === actor.quality ? actor : layers ? applyQuality(actor, level, layers) : null;
  }

  /** Work on another level is given up. Tells whether the level is there, or else was cancelled or failed. */
  async make(actor: Actor, level: Level): Promise<boolean> {
    if (this.applyTo(actor, level)) return true;
    if (this.#running?.level !== level) this.#start(actor, level);
    return Boolean(await this.#running?.result);
  }

  /** The level that an actor leaves is as good as a trial, unless it was edited by hand. */
  remember({ quality, layers }: Actor): void {
    if (!layers.some(({ retouched }) => retouched)) this.#made.set(quality, layers);
  }

  stop(): void {
    if (this.#running) cancelJob(this.#running.job);
    this.#running = null;
  }

  #start(actor: Actor, level: Level): void {
    this.stop();
    const wanted = actor.layers.map((layer) => layer.source && (layer.texture || layer.look === 'synthesized'));
    const bare = withQuality(actor, level);
    const work = workFor(
      bare,
      bare.layers.filter((_, index) => wanted[index]),
    );
    let job = '';
    const result = runJob(`Vectorizing “${actor.name}” at quality ${level}`, async (id) => {
      job = id;
      const { layers } = await backend.vectorize(id, work, picturesOf(work.layers));
      this.#made.set(level, layers);
      return layers;
    }).finally(() => {
      if (this.#running?.job === job) this.#running = null;
    });
    this.#running = { level, job, result };
  }
}

/** The size of the project as `.sts`, were the actor so. Null if that cannot be said yet. */
export async function bytesWith(project: Project, actor: Actor): Promise<number | null> {
  const tried = mapActors(project, (other) => (other.id === actor.id ? actor : other));
  if (tried.scenes.some(({ actors }) => actors.some(({ layers }) => layers.some(lacksPrimitives)))) return null;
  const encoded = await backend.encode(newId(), { project: tried, pictures: {} }, { format: 'sts' }).catch(() => null);
  return encoded?.bytes.length ?? null;
}
