import { Eraser, FlipHorizontal2, Layers, PersonStanding, Sparkles } from 'lucide-react';
import type { Actor, Polybone } from '../../shared/document/document.ts';
import { snapToHalfPixel } from '../../shared/editing/meshes/mesh.ts';
import { clearWeights } from '../../shared/editing/meshes/weights.ts';
import { assignLayers } from '../../shared/editing/rigging/assign.ts';
import { jointsOf } from '../../shared/editing/rigging/joints.ts';
import { counterpartOf, isCentral, matchCounterpart, mirrorPolybone } from '../../shared/editing/rigging/mirror.ts';
import { polyboneOf, splitBone } from '../../shared/editing/rigging/skeleton.ts';
import { lerpPoint } from '../../shared/geometry/vector.ts';
import type { Command } from '../core/command.ts';
import { editActor, editedSubject, type Subject, select, useEditor } from '../core/state/editor.ts';
import { tell } from '../core/state/messages.ts';
import { type BoneHandle, restHandles } from '../tools/handles.ts';
import { actorCovers, layersUnder } from './art.ts';
import { rigFromSilhouette } from './autoRig.ts';

function rigged(): (Subject & { actor: Actor }) | undefined {
  const subject = editedSubject();
  return subject?.actor && useEditor.getState().tab === 'rig' ? { ...subject, actor: subject.actor } : undefined;
}

function selectedPolybone(): Polybone | undefined {
  const { selection } = useEditor.getState();
  const actor = rigged()?.actor;
  return actor && 'id' in selection ? polyboneOf(actor.skeleton, selection.id) : undefined;
}

function selectedBone(): BoneHandle | undefined {
  const { selection } = useEditor.getState();
  const actor = rigged()?.actor;
  return actor && selection.kind === 'bone'
    ? restHandles(actor).bones.find(({ id }) => id === selection.id)
    : undefined;
}

function mirror(): void {
  const [actor, polybone] = [rigged()?.actor, selectedPolybone()];
  if (!actor || !polybone) return;
  const counterpart = counterpartOf(actor.skeleton, polybone);
  if (!counterpart && isCentral(actor, polybone)) {
    tell('refusal', `“${polybone.name}” lies along the axis, so it is its own mirror image. Choose a limb.`);
    return;
  }
  const mirrored = counterpart
    ? matchCounterpart(actor, polybone)
    : mirrorPolybone(actor, polybone.id, (joints) => layersUnder(actor, joints));
  editActor('Mirror polybone', () => mirrored);
  select({ kind: 'polybone', id: (counterpart ?? mirrored.skeleton.polybones[actor.skeleton.polybones.length]).id });
}

function split(): void {
  const bone = selectedBone();
  if (!bone) return;
  editActor('Split bone', (actor) => splitBone(actor, bone.id, snapToHalfPixel(lerpPoint(bone.from, bone.to, 0.5))));
}

/** Nodes for the tools that work on a mesh, and otherwise joints. */
function selectAll(): void {
  const { actor, layer } = rigged() ?? {};
  const onMesh = ['mesh', 'weights'].includes(useEditor.getState().tools.rig ?? '');
  if (onMesh && layer?.mesh) select({ kind: 'nodes', indices: [...layer.mesh.nodes.keys()] });
  else if (actor) select({ kind: 'joints', ids: jointsOf(actor.skeleton).map(({ id }) => id) });
}

export const rigCommands = {
  suggest: {
    id: 'rig.suggest',
    label: 'Suggest a skeleton from the silhouette',
    icon: Sparkles,
    shortcuts: ['Shift+B'],
    enabled: () => rigged() !== undefined,
    run: () => rigFromSilhouette('any'),
  },
  humanoid: {
    id: 'rig.humanoid',
    label: 'Fit a humanoid skeleton',
    icon: PersonStanding,
    shortcuts: ['Shift+H'],
    enabled: () => rigged() !== undefined,
    run: () => rigFromSilhouette('humanoid'),
  },
  assign: {
    id: 'rig.assign',
    label: 'Give each layer to the bones on it',
    icon: Layers,
    enabled: () => Boolean(rigged()?.actor.skeleton.polybones.length),
    run: () => editActor('Assign layers', (actor) => assignLayers(actor, actorCovers(actor))),
  },
  mirror: {
    id: 'rig.mirror',
    label: 'Mirror polybone',
    icon: FlipHorizontal2,
    shortcuts: ['Shift+X'],
    enabled: () => selectedPolybone() !== undefined,
    run: mirror,
  },
  split: {
    id: 'rig.split',
    label: 'Split bone',
    enabled: () => useEditor.getState().selection.kind === 'bone' && selectedPolybone() !== undefined,
    run: split,
  },
  automaticWeights: {
    id: 'rig.automaticWeights',
    label: 'Back to automatic weights',
    icon: Eraser,
    enabled: () => Boolean(rigged()?.layer?.weights) && !rigged()?.layer?.locked,
    run: () => editActor('Clear weights', (actor) => clearWeights(actor, rigged()?.layer?.id ?? '')),
  },
  selectAll: {
    id: 'rig.selectAll',
    label: 'Select all joints or nodes',
    shortcuts: ['CmdOrCtrl+A'],
    enabled: () => rigged() !== undefined,
    run: selectAll,
  },
} satisfies Record<string, Command>;
