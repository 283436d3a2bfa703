import { Bone, type LucideIcon, Move, PersonStanding, Waypoints } from 'lucide-react';
import type { Actor, Id, Polybone } from '../../../shared/project/document.ts';
import type { Track } from '../../../shared/project/edits/keys.ts';
import type { Selection } from '../../state/editor.ts';

export interface Row {
  track: Track;
  name: string;
  icon: LucideIcon;
  /** What a click on its name selects. */
  selection: Selection;
  layer?: Id;
}

export function boneName({ name, bones }: Polybone, id: Id): string {
  return bones.length > 1 ? `${name} · ${bones.findIndex((bone) => bone.id === id) + 1}` : name;
}

/** A row for all that can be keyed; but a joining point, which is seldom moved, only once it has keys. */
export function rowsOf({ id, name, skeleton, layers, tracks }: Actor): Row[] {
  const rows: Row[] = [{ track: { kind: 'place', id }, name, icon: PersonStanding, selection: { kind: 'actor' } }];
  const unlisted = new Set(Object.keys(tracks.joiningPoints));
  for (const polybone of skeleton.polybones) {
    if (unlisted.delete(polybone.start)) {
      const track: Track = { kind: 'joiningPoints', id: polybone.start };
      rows.push({
        track,
        name: `${polybone.name} · start`,
        icon: Move,
        selection: { kind: 'joiningPoint', id: track.id },
      });
    }
    for (const bone of polybone.bones) {
      const track: Track = { kind: 'bones', id: bone.id };
      rows.push({ track, name: boneName(polybone, bone.id), icon: Bone, selection: { kind: 'bone', id: bone.id } });
    }
  }
  for (const layer of layers.filter(({ mesh }) => mesh).reverse()) {
    const track: Track = { kind: 'nodes', id: layer.id };
    rows.push({ track, name: `${layer.name} · mesh`, icon: Waypoints, selection: { kind: 'layer' }, layer: layer.id });
  }
  return rows;
}
