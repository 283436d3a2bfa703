import type { Reimported } from '../../shared/bridge/bridge.ts';
import type { Actor, Pictures } from '../../shared/document/document.ts';
import { cutLayersOf, recutArt } from '../../shared/editing/art/reimport.ts';
import { InputError } from '../../shared/errors.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import type { NamedBytes } from './files.ts';
import { kindOf, loadBundle } from './load.ts';

/** Reads an actor's art again, ready to be merged into it. */
export async function reimport(
  file: NamedBytes,
  actor: Actor,
  known: Pictures,
  onProgress?: ProgressListener,
): Promise<Reimported> {
  const kind = kindOf(file);
  if (kind !== 'picture') throw new InputError(`${file.name}: it is a ${kind}, and only art can be imported again`);
  if (!actor.art) throw new InputError(`actor "${actor.name}" was not imported from one file of art`);
  if (cutLayersOf(actor).some(({ source }) => source && !Object.hasOwn(known, source.picture))) {
    throw new InputError("a layer's picture is missing");
  }
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(`${file.name}: ${message}`);
  const { project, pictures } = await loadBundle(file, { scale: actor.art.scale, warn, onProgress });
  const all = { ...known, ...pictures };
  const fresh = recutArt(actor, project.scenes[0].actors[0], all);
  const inUse = new Set(actor.layers.map(({ source }) => source?.picture));
  return { fresh, pictures: Object.fromEntries(Object.entries(all).filter(([id]) => !inUse.has(id))), warnings };
}
