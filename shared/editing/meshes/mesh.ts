import type { Actor, Id, Key, Mesh, NodeWeights } from '../../document/document.ts';
import { meshTopology, meshTriangles } from '../../document/mesh/triangulate.ts';
import { distance, type Point, samePoint } from '../../geometry/vector.ts';
import { NodeField } from '../../runtime/nodeField.ts';
import { snap } from '../../texture/quantizers.ts';
import { byId, change, changeLayer } from '../change.ts';
import { resampleWeights, withWeights } from './weights.ts';

/*
 * These refuse, by changing nothing, what no stream could hold: two nodes in one place, or a broken outline.
 * A uniform mesh becomes a Delaunay mesh when it is edited.
 */

const emptyMesh: Mesh = { nodes: [], boundary: null, grid: null };

export function snapToHalfPixel({ x, y }: Point): Point {
  return { x: snap(x, 0.5), y: snap(y, 0.5) };
}

/** The new node is the last. It has the keys and the painted weights of its nearest neighbour. */
export function addNode(actor: Actor, layer: Id, point: Point): Actor {
  const { nodes, boundary } = meshOf(actor, layer);
  const distances = nodes.map((node) => distance(node, point));
  const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY));
  return withNodes(actor, layer, [...nodes, snapToHalfPixel(point)], boundary, (values, blank) => [
    ...values,
    values[nearest] ?? blank,
  ]);
}

export function moveNodes(actor: Actor, layer: Id, indices: number[], by: Point): Actor {
  return placeNodes(actor, layer, shiftPoints(meshOf(actor, layer).nodes, indices, snapToHalfPixel(by)));
}

/** `places` has one for every node. */
export function placeNodes(actor: Actor, layer: Id, places: Point[]): Actor {
  const { nodes, boundary } = meshOf(actor, layer);
  const moved = places.map((place, node) => (place === nodes[node] ? place : snapToHalfPixel(place)));
  if (moved.every((place, node) => samePoint(place, nodes[node]))) return actor;
  return withNodes(actor, layer, moved, boundary, (values) => values);
}

/** The mesh and its keys go with the last node. */
export function removeNodes(actor: Actor, layer: Id, indices: number[]): Actor {
  const { nodes, boundary } = meshOf(actor, layer);
  const removed = new Set(indices);
  const kept = [...nodes.keys()].filter((index) => !removed.has(index));
  if (kept.length === nodes.length) return actor;
  if (kept.length === 0) return removeMesh(actor, layer);
  const newIndex = new Map(kept.map((old, index) => [old, index]));
  const outline = boundary?.flatMap((old) => newIndex.get(old) ?? []) ?? [];
  const keep = <Value>(values: Value[]): Value[] => kept.map((index) => values[index]);
  return withNodes(actor, layer, keep(nodes), outline.length >= 3 ? outline : null, keep);
}

/** Its keys and painted weights are carried over: each new node moves as the old mesh moved that point. */
export function setMesh(actor: Actor, id: Id, mesh: Mesh): Actor {
  const old = meshOf(actor, id);
  const keys = actor.tracks.nodes[id]?.map((key) => ({
    ...key,
    value: mesh.nodes.map(({ x, y }) => {
      const offset = { x: 0, y: 0 };
      NodeField.of(old).weigh(x, y, (node, weight) => {
        offset.x += weight * key.value[node].x;
        offset.y += weight * key.value[node].y;
      });
      return offset;
    }),
  }));
  const weights = byId(actor.layers, id)?.weights;
  return withMesh(actor, id, mesh, keys, weights && resampleWeights(old, weights, mesh.nodes));
}

export function removeMesh(actor: Actor, id: Id): Actor {
  return change(actor, (draft) => {
    Object.assign(byId(draft.layers, id) ?? {}, { mesh: null, weights: null });
    delete draft.tracks.nodes[id];
  });
}

export function shiftPoints(points: Point[], indices: number[], by: Point): Point[] {
  const chosen = new Set(indices);
  return points.map((point, index) => (chosen.has(index) ? { x: point.x + by.x, y: point.y + by.y } : point));
}

/** Each point goes its share of the way. */
export function shiftByShares(points: Point[], shares: readonly number[], by: Point): Point[] {
  return points.map((point, at) =>
    shares[at] > 0 ? { x: point.x + shares[at] * by.x, y: point.y + shares[at] * by.y } : point,
  );
}

function meshOf(actor: Actor, layer: Id): Mesh {
  return byId(actor.layers, layer)?.mesh ?? emptyMesh;
}

function withNodes(
  actor: Actor,
  id: Id,
  nodes: Point[],
  boundary: number[] | null,
  refit: <Value>(byNode: Value[], blank: Value) => Value[],
): Actor {
  const mesh: Mesh = { nodes, boundary, grid: null };
  if (new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size < nodes.length) return actor;
  // Too few nodes for a triangle is only a mesh that has been begun.
  if (meshTopology(mesh).fault && meshTriangles(mesh).length > 0) return actor;
  const keys = actor.tracks.nodes[id]?.map((key) => ({ ...key, value: refit(key.value, { x: 0, y: 0 }) }));
  const weights = byId(actor.layers, id)?.weights;
  return withMesh(actor, id, mesh, keys, weights && refit(weights, {}));
}

function withMesh(
  actor: Actor,
  id: Id,
  mesh: Mesh,
  keys: Key<Point[]>[] | undefined,
  weights: NodeWeights[] | null | undefined,
): Actor {
  const edited = changeLayer(actor, id, (layer) => withWeights({ ...layer, mesh }, weights ?? []));
  return change(edited, ({ tracks }) => {
    if (keys) tracks.nodes[id] = keys;
  });
}
