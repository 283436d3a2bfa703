import type { Counted } from './limits.ts';
import { checkCount } from './limits.ts';

function partOf(holder: unknown, ...path: string[]): unknown {
  return path.reduce((part, name) => (part as Record<string, unknown> | null | undefined)?.[name], holder);
}

function listAt(holder: unknown, ...path: string[]): unknown[] {
  const list = partOf(holder, ...path);
  return Array.isArray(list) ? list : [];
}

function counted(what: Counted, list: unknown[]): unknown[] {
  checkCount(what, list.length);
  return list;
}

function lengthOfAll(holders: unknown[], ...path: string[]): number {
  return holders.reduce<number>((sum, holder) => sum + listAt(holder, ...path).length, 0);
}

/** For a project that has not been validated yet, since that takes long if there is too much of it. */
export function checkCounts(project: unknown): void {
  const scenes = counted('scenes', listAt(project, 'scenes'));
  let [nodes, positions] = [0, 0];
  for (const actor of scenes.flatMap((scene) => counted('actors in a scene', listAt(scene, 'actors')))) {
    counted('joining points in an actor', listAt(actor, 'skeleton', 'joiningPoints'));
    const polybones = counted('polybones in an actor', listAt(actor, 'skeleton', 'polybones'));
    checkCount('bones in an actor', lengthOfAll(polybones, 'bones'));
    const layers = counted('layers in an actor', listAt(actor, 'layers'));
    for (const texture of layers.map((layer) => partOf(layer, 'texture'))) {
      const points = listAt(texture, 'areaPoints').length + listAt(texture, 'patches').length;
      checkCount('primitives in a layer', points + lengthOfAll(listAt(texture, 'lines'), 'heights'));
    }
    nodes += lengthOfAll(layers, 'mesh', 'nodes');
    const tracks = Object(partOf(actor, 'tracks', 'nodes'));
    for (const id of Object.keys(tracks)) positions += lengthOfAll(listAt(tracks, id), 'value');
  }
  checkCount('mesh nodes', nodes);
  checkCount('node positions (nodes × frames)', positions);
}
