import { createScene, newId } from '../../document/create.ts';
import type { Actor, Id, Project, Scene } from '../../document/document.ts';
import { clamp } from '../../geometry/vector.ts';
import { byId, freshName } from '../change.ts';

/* The scenes of a project, and the actors of a scene. */

function moveItem<Item extends { id: Id }>(items: Item[], id: Id, index: number): Item[] {
  const from = items.findIndex((item) => item.id === id);
  const to = clamp(index, 0, items.length - 1);
  return from < 0 || from === to ? items : items.toSpliced(from, 1).toSpliced(to, 0, items[from]);
}

/** "Fox" if that is free, or else "Fox 2" and so on. */
function freeName(name: string, items: readonly { name: string }[]): string {
  if (!items.some((item) => item.name === name)) return name;
  const stem = name.replace(/ \d+$/, '');
  return freshName(stem, [...items, { name: `${stem} 1` }]);
}

/** The same actor with new ids throughout. Pictures, primitives and keys are shared. */
export function copyActor(actor: Actor): Actor {
  const ids = new Map<Id, Id>();
  const renew = (id: Id): Id => ids.get(id) ?? (ids.set(id, newId()).get(id) as Id);
  const renewAny = (id: Id | null): Id | null => (id === null ? null : renew(id));
  const withNewId = <Item extends { id: Id }>(item: Item): Item => ({ ...item, id: renew(item.id) });
  const byNewId = <Value>(record: Record<Id, Value>): Record<Id, Value> =>
    Object.fromEntries(Object.entries(record).map(([id, value]) => [renew(id), value]));
  const { layers, skeleton, tracks, dynamics } = actor;
  return {
    ...actor,
    id: newId(),
    layers: layers.map((layer) => ({
      ...withNewId(layer),
      weights: layer.weights?.map(byNewId) ?? null,
    })),
    skeleton: {
      ...skeleton,
      joiningPoints: skeleton.joiningPoints.map((point) => ({ ...withNewId(point), bond: renewAny(point.bond) })),
      polybones: skeleton.polybones.map((polybone) => ({
        ...withNewId(polybone),
        start: renew(polybone.start),
        end: renewAny(polybone.end),
        bones: polybone.bones.map(withNewId),
        layers: polybone.layers.map(renew),
      })),
    },
    tracks: {
      place: tracks.place,
      bones: byNewId(tracks.bones),
      joiningPoints: byNewId(tracks.joiningPoints),
      nodes: byNewId(tracks.nodes),
    },
    dynamics: {
      springs: byNewId(dynamics.springs),
      pins: dynamics.pins.map((pin) => ({ ...withNewId(pin), bone: renew(pin.bone) })),
      turns: byNewId(dynamics.turns),
    },
  };
}

/** Just in front of the actor `after`, or of all. */
export function addActor(scene: Scene, actor: Actor, after: Id | null = null): Scene {
  const index = scene.actors.findIndex(({ id }) => id === after) + 1 || scene.actors.length;
  return { ...scene, actors: scene.actors.toSpliced(index, 0, { ...actor, name: freeName(actor.name, scene.actors) }) };
}

export function removeActor(scene: Scene, id: Id): Scene {
  return byId(scene.actors, id) ? { ...scene, actors: scene.actors.filter((actor) => actor.id !== id) } : scene;
}

/** Index 0 is at the back. */
export function reorderActor(scene: Scene, id: Id, index: number): Scene {
  const actors = moveItem(scene.actors, id, index);
  return actors === scene.actors ? scene : { ...scene, actors };
}

/** With the size, timing and background of another. */
export function emptyScene(like: Scene, { scenes }: Project): Scene {
  const { frameRate, frameCount, background } = like;
  return createScene(freshName('Scene', [...scenes, { name: 'Scene 1' }]), like, { frameRate, frameCount, background });
}

export function copyScene(scene: Scene): Scene {
  return { ...scene, id: newId(), actors: scene.actors.map(copyActor) };
}

export function addScene(project: Project, scene: Scene, after: Id): Project {
  const index = project.scenes.findIndex(({ id }) => id === after) + 1;
  return {
    ...project,
    scenes: project.scenes.toSpliced(index, 0, { ...scene, name: freeName(scene.name, project.scenes) }),
  };
}

/** A project keeps its last scene. */
export function removeScene(project: Project, id: Id): Project {
  if (project.scenes.length < 2 || !byId(project.scenes, id)) return project;
  return { ...project, scenes: project.scenes.filter((scene) => scene.id !== id) };
}

export function reorderScene(project: Project, id: Id, index: number): Project {
  const scenes = moveItem(project.scenes, id, index);
  return scenes === project.scenes ? project : { ...project, scenes };
}
