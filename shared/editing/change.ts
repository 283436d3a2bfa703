import { Immer } from 'immer';
import type { Actor, Id, Layer, Project, Scene } from '../document/document.ts';

/* An edit is a pure function. One that has nothing to do returns its argument, which history does not record. */

// Freezing would walk every primitive of every texture, and the renderers read frozen arrays more slowly.
const immer = new Immer({ autoFreeze: false });

/** A copy of `value` with the recipe's changes, sharing all that it left alone. */
export function change<Value>(value: Value, recipe: (draft: Value) => void): Value {
  return immer.produce(value, (draft) => {
    recipe(draft as Value);
  });
}

export function patch<Value extends object>(value: Value, fields: Partial<Value>): Value {
  return change(value, (draft) => Object.assign(draft, fields));
}

export function byId<Item extends { id: Id }>(items: readonly Item[], id: Id | null): Item | undefined {
  return items.find((item) => item.id === id);
}

function replaceById<Item extends { id: Id }>(items: Item[], id: Id, edit: (item: Item) => Item): Item[] {
  const index = items.findIndex((item) => item.id === id);
  if (index < 0) return items;
  const edited = edit(items[index]);
  return edited === items[index] ? items : items.with(index, edited);
}

export function changeScene(project: Project, id: Id, edit: (scene: Scene) => Scene): Project {
  return patch(project, { scenes: replaceById(project.scenes, id, edit) });
}

export function changeActor(scene: Scene, id: Id, edit: (actor: Actor) => Actor): Scene {
  return patch(scene, { actors: replaceById(scene.actors, id, edit) });
}

export function changeLayer(actor: Actor, id: Id, edit: (layer: Layer) => Layer): Actor {
  return patch(actor, { layers: replaceById(actor.layers, id, edit) });
}

/** "Bone 3", say: the first such name that none of `items` has. */
export function freshName(stem: string, items: readonly { name: string }[]): string {
  const taken = new Set(items.map((item) => item.name));
  let number = 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
