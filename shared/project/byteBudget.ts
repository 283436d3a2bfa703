import { encodeSts } from '../codecs/sts/encode.ts';
import { InputError } from '../errors.ts';
import { type ProgressListener, progressPart } from '../progress.ts';
import { levels } from '../texture/quantizers.ts';
import type { Bundle, Project } from './document.ts';
import { vectorizeActor } from './vectorizeActor.ts';

/** The project vectorized as finely as an `.sts` of at most `maxBytes` allows. */
export function fitToBytes({ project, pictures }: Bundle, maxBytes: number, onProgress?: ProgressListener): Project {
  for (const quality of levels.toReversed()) {
    const progress = progressPart(onProgress, (4 - quality) / 5, (5 - quality) / 5);
    const scenes = project.scenes.map((scene) => ({
      ...scene,
      actors: scene.actors.map((actor) => vectorizeActor({ ...actor, quality }, pictures, progress)),
    }));
    if (encodeSts({ ...project, scenes }).bytes.length <= maxBytes) return { ...project, scenes };
  }
  throw new InputError(`it does not fit in ${maxBytes} bytes`);
}
