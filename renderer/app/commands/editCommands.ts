import { ArrowDown, ArrowUp, Redo2, Trash2, Undo2 } from 'lucide-react';
import type { Actor } from '../../../shared/document/document.ts';
import { keysAt, removeKeys } from '../../../shared/editing/animating/sheet.ts';
import { removeLayer, reorderLayer } from '../../../shared/editing/art/layers.ts';
import { byId } from '../../../shared/editing/change.ts';
import { redo, undo } from '../../../shared/editing/history.ts';
import { moveNodes, removeNodes } from '../../../shared/editing/meshes/mesh.ts';
import { findBone, removeBone, removePolybone } from '../../../shared/editing/rigging/skeleton.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { moveActor } from '../../animate/placing.ts';
import { keyNodes } from '../../animate/tools/posing.ts';
import { chosenIn, nudgeChosen, removeChosen } from '../../art/primitives/chosen.ts';
import type { Command } from '../../core/command.ts';
import { travel, useDocument } from '../../core/state/document.ts';
import {
  editActor,
  editedSubject,
  editScene,
  isUnlocked,
  select,
  selectedNodes,
  useEditor,
} from '../../core/state/editor.ts';
import { moveJoints, selectedJoints } from '../../rig/tools/joints.ts';
import { orInSequences } from '../../sequences/commands.ts';

function historyCommand(name: 'Undo' | 'Redo', side: 'past' | 'future'): Pick<Command, 'label' | 'title' | 'enabled'> {
  const step = (): string | undefined => useDocument.getState().history?.[side].at(-1)?.label;
  return {
    title: name,
    label: () => `${name} ${step()?.toLowerCase() ?? ''}`.trim(),
    enabled: () => editedSubject() !== null && step() !== undefined,
  };
}

/** What Delete would do in Rig. */
function rigRemoval(): { label: string; edit(actor: Actor): Actor } | null {
  const { actor, layer } = editedSubject() ?? {};
  const { selection } = useEditor.getState();
  if (!actor) return null;
  const nodes = selectedNodes(layer);
  if (layer && nodes.length > 0) {
    return layer.locked ? null : { label: 'Delete nodes', edit: (now) => removeNodes(now, layer.id, nodes) };
  }
  if (layer && chosenIn(layer).length > 0)
    return { label: 'Delete primitives', edit: (now) => removeChosen(now, layer) };
  if (layer && !layer.locked && selection.kind === 'layer' && actor.layers.length > 1) {
    return { label: 'Delete layer', edit: (now) => removeLayer(now, layer.id) };
  }
  const tips = selection.kind === 'joints' ? selection.ids.filter((id) => findBone(actor.skeleton, id)) : [];
  if (tips.length > 0) return { label: 'Delete bones', edit: (now) => tips.reduce(removeBone, now) };
  if (!('id' in selection)) return null;
  const { id } = selection;
  if (findBone(actor.skeleton, id)) return { label: 'Delete bone', edit: (now) => removeBone(now, id) };
  return byId(actor.skeleton.polybones, id)
    ? { label: 'Delete polybone', edit: (now) => removePolybone(now, id) }
    : null;
}

/** In Animate it removes keys only, so that a slip cannot take the rig apart. */
function removal(): { label: string; run(): void } | null {
  const { tab, keys } = useEditor.getState();
  const scene = editedSubject()?.scene;
  if (tab === 'animate') {
    const label = 'Delete keys';
    return scene && keysAt(scene, keys).length > 0
      ? { label, run: () => editScene(label, (now) => removeKeys(now, keys)) }
      : null;
  }
  const found = rigRemoval();
  return found && { label: found.label, run: () => editActor(found.label, found.edit) };
}

function remove(): void {
  const chosen = removal();
  if (!chosen) return;
  chosen.run();
  // Neither a neighbouring node nor a layer may inherit the selection: a second Delete would take it too.
  const { selection } = useEditor.getState();
  if (selection.kind === 'nodes') select({ kind: 'nodes', indices: [] });
  else select(selection.kind === 'layer' && useEditor.getState().tab === 'rig' ? { kind: 'actor' } : selection);
}

function reorderCommand(by: 1 | -1): Pick<Command, 'enabled' | 'run'> {
  const move = (actor: Actor): Actor => {
    const layer = editedSubject()?.layer;
    return layer ? reorderLayer(actor, layer.id, actor.layers.findIndex(({ id }) => id === layer.id) + by) : actor;
  };
  return {
    enabled(): boolean {
      const actor = editedSubject()?.actor;
      return actor !== undefined && move(actor) !== actor;
    },
    run: () => editActor('Reorder layers', move),
  };
}

function nudge(by: Point): void {
  const { actor, layer } = editedSubject() ?? {};
  const { tab, selection } = useEditor.getState();
  const nodes = selectedNodes(layer);
  if (!actor || nudgeChosen(layer, by)) return;
  if (layer && nodes.length > 0) {
    if (tab !== 'rig') keyNodes(layer.id, nodes, by);
    else if (isUnlocked(layer)) editActor('Move nodes', (now) => moveNodes(now, layer.id, nodes, by));
  } else if (tab === 'rig') {
    moveJoints(selectedJoints(actor), by);
  } else if (selection.kind === 'actor') {
    moveActor(actor, by);
  }
}

export const editCommands = {
  undo: orInSequences.undo({
    id: 'edit.undo',
    icon: Undo2,
    shortcuts: ['CmdOrCtrl+Z'],
    ...historyCommand('Undo', 'past'),
    run: () => travel(undo),
  }),
  redo: orInSequences.redo({
    id: 'edit.redo',
    icon: Redo2,
    shortcuts: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'],
    ...historyCommand('Redo', 'future'),
    run: () => travel(redo),
  }),
  remove: {
    id: 'edit.remove',
    label: () => removal()?.label ?? 'Delete',
    title: 'Delete the selection',
    icon: Trash2,
    shortcuts: ['Delete', 'Backspace'],
    enabled: () => removal() !== null,
    run: remove,
  },
  raise: {
    id: 'edit.raise',
    label: 'Bring layer forward',
    icon: ArrowUp,
    shortcuts: ['CmdOrCtrl+]'],
    ...reorderCommand(1),
  },
  lower: {
    id: 'edit.lower',
    label: 'Send layer backward',
    icon: ArrowDown,
    shortcuts: ['CmdOrCtrl+['],
    ...reorderCommand(-1),
  },
} satisfies Record<string, Command>;

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

export const nudgeCommands: Command[] = Object.entries(DIRECTIONS).flatMap(([key, [x, y]]) =>
  [1, 10].map((pixels) => ({
    id: `edit.nudge${key}${pixels}`,
    label: `Nudge ${key.toLowerCase()} by ${pixels}`,
    shortcuts: [pixels === 1 ? key : `Shift+${key}`],
    enabled: () => editedSubject() !== null,
    run: () => nudge({ x: x * pixels, y: y * pixels }),
  })),
);
