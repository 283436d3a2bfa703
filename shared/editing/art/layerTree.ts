import { newId } from '../../document/create.ts';
import type { Actor, Id, Layer, LayerGroup } from '../../document/document.ts';
import { clamp } from '../../geometry/vector.ts';
import { freshName, patch } from '../change.ts';

/** A line of the outline: a layer, or a group with all that is in it. */
export interface LayerRow {
  /** Null for a layer's own row. */
  group: LayerGroup | null;
  /** The groups that it lies in. */
  parents: LayerGroup[];
  /** Front to back. */
  layers: Layer[];
}

/** Front to back, without what is in closed groups. */
export function layerRows(layers: readonly Layer[], closed: ReadonlySet<Id>): LayerRow[] {
  const rows: LayerRow[] = [];
  let open: LayerRow[] = [];
  for (const layer of layers.toReversed()) {
    const { groups } = layer;
    const isSeen = (depth: number): boolean => !groups.slice(0, depth).some(({ id }) => closed.has(id));
    open = open.slice(
      0,
      sharedDepth(
        groups,
        open.map(({ group }) => group as LayerGroup),
      ),
    );
    for (let depth = open.length; depth < groups.length; depth++) {
      open.push({ group: groups[depth], parents: groups.slice(0, depth), layers: [] });
      if (isSeen(depth)) rows.push(open[depth]);
    }
    for (const row of open) row.layers.push(layer);
    if (isSeen(groups.length)) rows.push({ group: null, parents: groups, layers: [layer] });
  }
  return rows;
}

function sharedDepth(a: readonly LayerGroup[] = [], b: readonly LayerGroup[] = []): number {
  let depth = 0;
  while (depth < a.length && a[depth].id === b[depth]?.id) depth++;
  return depth;
}

/** The groups of a layer that has been put between two others: those of its own that it is still next to, and all that surround it. */
export function groupsBetween(own: LayerGroup[], below: Layer | undefined, above: Layer | undefined): LayerGroup[] {
  const surrounding = sharedDepth(below?.groups, above?.groups);
  const kept = Math.max(sharedDepth(own, below?.groups), sharedDepth(own, above?.groups));
  if (below && kept < surrounding) return below.groups.slice(0, surrounding);
  return kept === own.length ? own : own.slice(0, kept);
}

/**
 * Moves one of `rows` down the outline by so many others. Where it could land inside or outside a group, it gets as
 * near to `depth` as it can.
 */
export function moveRow(actor: Actor, rows: readonly LayerRow[], row: LayerRow, by: number, depth: number): Actor {
  const moved = new Set(row.layers.map(({ id }) => id));
  const others = rows.filter(
    (other) => other !== row && !(other.parents.length > row.parents.length && moved.has(other.layers[0].id)),
  );
  const gap = clamp(rows.indexOf(row) + by, 0, others.length);
  const [above, below]: (LayerRow | undefined)[] = [others[gap - 1], others[gap]];
  const isOpen = above?.group && rows[rows.indexOf(above) + 1]?.parents.length > above.parents.length;
  const deepest = above?.group && isOpen ? [...above.parents, above.group] : (above?.parents ?? []);
  const parents = deepest.slice(0, clamp(depth, below?.parents.length ?? 0, deepest.length));

  const staying = actor.layers.filter(({ id }) => !moved.has(id));
  const next = others
    .slice(gap)
    .flatMap(({ layers }) => layers)
    .find(({ id }) => !moved.has(id));
  const block = actor.layers
    .filter(({ id }) => moved.has(id))
    .map((layer) => withGroups(layer, [...parents, ...layer.groups.slice(row.parents.length)]));
  const layers = staying.toSpliced(staying.findIndex(({ id }) => id === next?.id) + 1, 0, ...block);
  return layers.every((layer, index) => layer === actor.layers[index]) ? actor : { ...actor, layers };
}

function withGroups(layer: Layer, groups: LayerGroup[]): Layer {
  const same = groups.length === layer.groups.length && sharedDepth(groups, layer.groups) === groups.length;
  return same ? layer : { ...layer, groups };
}

function changeLayers(actor: Actor, which: (layer: Layer) => boolean, edit: (layer: Layer) => Layer): Actor {
  const layers = actor.layers.map((layer) => (which(layer) ? edit(layer) : layer));
  return layers.every((layer, index) => layer === actor.layers[index]) ? actor : { ...actor, layers };
}

export function patchRow(actor: Actor, row: LayerRow, fields: Partial<Layer>): Actor {
  const ids = new Set(row.layers.map(({ id }) => id));
  return changeLayers(
    actor,
    ({ id }) => ids.has(id),
    (layer) => patch(layer, fields),
  );
}

function changeGroup(actor: Actor, id: Id, edit: (group: LayerGroup) => LayerGroup[]): Actor {
  return changeLayers(
    actor,
    ({ groups }) => groups.some((group) => group.id === id),
    (layer) => ({ ...layer, groups: layer.groups.flatMap((group) => (group.id === id ? edit(group) : group)) }),
  );
}

export function renameGroup(actor: Actor, id: Id, name: string): Actor {
  return changeGroup(actor, id, () => [{ id, name }]);
}

export function dissolveGroup(actor: Actor, id: Id): Actor {
  return changeGroup(actor, id, () => []);
}

/** Puts a layer in a new group of its own, into which others can then be moved. */
export function groupLayer(actor: Actor, id: Id): Actor {
  const group = {
    id: newId(),
    name: freshName(
      'Group',
      actor.layers.flatMap(({ groups }) => groups),
    ),
  };
  return changeLayers(
    actor,
    (layer) => layer.id === id,
    (layer) => ({ ...layer, groups: [...layer.groups, group] }),
  );
}
