import { Bone, Layers, type LucideIcon, Move, PersonStanding, Video, Waypoints } from 'lucide-react';
import type { Actor, Id } from '../../../shared/document/document.ts';
import {
  cameraTrack,
  placeTrack,
  type SheetTrack,
  trackKeys,
  trackName,
  tracksOf,
} from '../../../shared/editing/animating/sheet.ts';
import { boneName } from '../../../shared/editing/rigging/skeleton.ts';
import type { Selection, Subject } from '../../core/state/editor.ts';

/** In CSS pixels, as in the style sheet. */
export const ROW_HEIGHT = 22;

export interface Row {
  id: string;
  /** Its keys are those of all these together. */
  tracks: SheetTrack[];
  name: string;
  icon: LucideIcon;
  nested?: boolean;
  /** What a click on it selects, if anything. */
  selection?: Selection;
  within?: { actor: Id; layer?: Id };
}

function rowOf(track: SheetTrack, name: string, icon: LucideIcon, selection: Selection, layer?: Id): Row {
  const within = track.kind === 'camera' ? undefined : { actor: track.actor, ...(layer && { layer }) };
  const nested = track.kind !== 'camera' && track.kind !== 'place';
  return { id: trackName(track), tracks: [track], name, icon, nested, selection, within };
}

function partRows({ id: actor, skeleton, layers }: Actor): Row[] {
  const rows: Row[] = [];
  const listed = new Set(skeleton.polybones.map(({ end }) => end));
  for (const polybone of skeleton.polybones) {
    const { start: id, name } = polybone;
    if (!listed.has(id)) {
      listed.add(id);
      rows.push(rowOf({ kind: 'joiningPoints', id, actor }, `${name} · start`, Move, { kind: 'joiningPoint', id }));
    }
    for (const { id: bone } of polybone.bones) {
      rows.push(rowOf({ kind: 'bones', id: bone, actor }, boneName(polybone, bone), Bone, { kind: 'bone', id: bone }));
    }
  }
  for (const { id, name } of layers.filter(({ mesh }) => mesh).reverse()) {
    rows.push(rowOf({ kind: 'nodes', id, actor }, `${name} · mesh`, Waypoints, { kind: 'layer' }, id));
  }
  return rows;
}

/**
 * The camera, and the actors from front to back. The current one is opened into the tracks that are keyed,
 * pinned or selected, or into all; each of the others has its keys in one row.
 */
export function rowsOf({ scene, actor: current }: Subject, selected: SheetTrack[], all: boolean): Row[] {
  const chosen = new Set(selected.map(trackName));
  const pinned = new Set(current?.dynamics.pins.map(({ bone }) => bone));
  const matters = ({ id, tracks: [track] }: Row): boolean =>
    all || chosen.has(id) || pinned.has(track.id) || trackKeys(scene, track).length > 0;
  const actors = scene.actors.toReversed().flatMap((actor) => {
    const own = rowOf(placeTrack(actor.id), actor.name, PersonStanding, { kind: 'actor' });
    return actor === current ? [own, ...partRows(actor).filter(matters)] : [{ ...own, tracks: tracksOf(actor) }];
  });
  const rows = [...[rowOf(cameraTrack, 'Camera', Video, { kind: 'scene' })].filter(matters), ...actors];
  // Tracked footage has a key in every frame, and a summary of those says nothing.
  if (scene.footage) return rows;
  return [{ id: 'summary', tracks: rows.flatMap(({ tracks }) => tracks), name: 'All keys', icon: Layers }, ...rows];
}
