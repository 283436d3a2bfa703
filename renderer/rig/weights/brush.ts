import { create } from 'zustand';
import type { Actor, Id, Layer } from '../../../shared/document/document.ts';
import type { Stroke } from '../../../shared/editing/rigging/paint.ts';
import { boneName, findBone } from '../../../shared/editing/rigging/skeleton.ts';

interface Brush {
  mode: Stroke['mode'];
  /** The radius, in CSS pixels. */
  size: number;
  /** How far one stroke goes, from 0 to 1. */
  strength: number;
  /** Null shows all bones at once. */
  bone: Id | null;
}

export const useBrush = create<Brush>(() => ({ mode: 'add', size: 40, strength: 0.6, bone: null }));

/** Null too when undo has taken it away. */
export function brushBone(actor: Actor, bone: Id | null = useBrush.getState().bone): Id | null {
  return bone && findBone(actor.skeleton, bone) ? bone : null;
}

interface ListedBone {
  id: Id;
  name: string;
  hue: number;
}

/** The bones that move a layer. Steps of the golden angle keep the hues of neighbours far apart. */
export function bonesOf({ skeleton }: Actor, layer: Layer): ListedBone[] {
  return skeleton.polybones
    .filter(({ layers }) => layers.includes(layer.id))
    .flatMap((polybone) => polybone.bones.map((bone) => ({ id: bone.id, name: boneName(polybone, bone.id) })))
    .map((bone, index) => ({ ...bone, hue: (200 + 137.5 * index) % 360 }));
}

export function colorOf({ hue }: ListedBone, opacity = 1): string {
  return `hsl(${hue} 95% 58% / ${opacity})`;
}
