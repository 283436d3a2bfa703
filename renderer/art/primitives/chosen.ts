import type { Actor, Layer } from '../../../shared/document/document.ts';
import { retouchLayer } from '../../../shared/editing/art/layers.ts';
import { isPending } from '../../../shared/editing/art/pending.ts';
import { movePrimitives } from '../../../shared/editing/art/primitives/move.ts';
import {
  kindOf,
  type Primitive,
  primitivesOf,
  type Retouched,
} from '../../../shared/editing/art/primitives/primitive.ts';
import { removePrimitives } from '../../../shared/editing/art/primitives/remove.ts';
import { changeLayer } from '../../../shared/editing/change.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { Texture } from '../../../shared/texture/primitives.ts';
import { type EditorState, editLayer, select, useEditor } from '../../core/state/editor.ts';
import { tell } from '../../core/state/messages.ts';
import { isEditable } from '../layerJobs.ts';

/** Those of the selected primitives that the layer has, while a tool shows them. */
export function chosenIn(
  layer: Layer | undefined,
  { selection, tab, tools }: EditorState = useEditor.getState(),
): Primitive[] {
  const shown = tab === 'rig' && (tools.rig === 'retouch' || tools.rig === 'draw');
  if (!shown || selection.kind !== 'primitives' || !layer?.texture || layer.locked) return [];
  const selected = new Set(selection.chosen);
  return primitivesOf(layer.texture).filter((primitive) => selected.has(primitive));
}

export function choose(chosen: Primitive[]): void {
  select({ kind: 'primitives', chosen });
}

/** The primitives that a tool may change now. If there are none, the user is told why. */
export function editableTexture(layer: Layer | undefined): Texture | null {
  if (!layer || !isEditable(layer)) return null;
  if (isPending(layer)) tell('refusal', `“${layer.name}” is not vectorized yet.`);
  else if (layer.look === 'picture') tell('refusal', `Set the Look of “${layer.name}” to Synthesized first.`);
  else if (useEditor.getState().canvasMode === 'source') useEditor.setState({ canvasMode: 'synthesized' });
  return layer.look === 'picture' ? null : layer.texture;
}

export function retouch(label: string, layer: Layer, { texture, chosen }: Retouched): void {
  editLayer(label, layer.id, (now) => retouchLayer(now, texture));
  choose(chosen);
}

/** Tells whether there were any to move. */
export function nudgeChosen(layer: Layer | undefined, by: Point): boolean {
  const chosen = chosenIn(layer);
  if (!layer?.texture || chosen.length === 0) return false;
  // Area points alone would never leave their cells.
  const step = chosen.every((each) => kindOf(each) === 'areaPoints') ? layer.texture.areaCell : 1;
  retouch('Move primitives', layer, movePrimitives(layer.texture, chosen, { x: by.x * step, y: by.y * step }));
  return true;
}

export function removeChosen(actor: Actor, layer: Layer): Actor {
  if (!layer.texture) return actor;
  const chosen = chosenIn(layer);
  const texture = removePrimitives(layer.texture, chosen);
  if (texture.lines.some((line) => chosen.includes(line))) tell('refusal', 'A layer keeps its last outline.');
  return changeLayer(actor, layer.id, (now) => retouchLayer(now, texture));
}
