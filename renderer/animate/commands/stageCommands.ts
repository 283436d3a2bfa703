import { Crop, Hand, type LucideIcon, MoveVertical, Waves, Wind } from 'lucide-react';
import type { Id, Polybone, Scene } from '../../../shared/document/document.ts';
import { chainTo } from '../../../shared/editing/animating/chain.ts';
import { fitToMotion, widenToMotion } from '../../../shared/editing/animating/framing.ts';
import { type Preset, presets } from '../../../shared/editing/animating/presets.ts';
import { defaultSpring } from '../../../shared/editing/animating/springs.ts';
import { setSpring } from '../../../shared/editing/animating/springsAndPins.ts';
import { spreadInDepth } from '../../../shared/editing/animating/staging.ts';
import type { Command } from '../../core/command.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import { editActor, editedSubject, editScene, useEditor } from '../../core/state/editor.ts';
import { tell } from '../../core/state/messages.ts';
import type { ToolSubject } from '../../core/tool.ts';
import { animatedSubject, selectedPolybone } from '../keying.ts';
import { flipBend, pinOn, togglePin } from '../pinning.ts';
import { presetNames, startPreset } from '../presetting.ts';

const PRESET_ICONS: Record<Preset, LucideIcon> = { wave: Hand, breathe: Wind, sway: Waves, bounce: MoveVertical };

/** The selected polybone, and the selected bone or else its last. */
function selectedLimb(): { subject: ToolSubject; polybone: Polybone; bone: Id } | null {
  const subject = animatedSubject();
  const { selection } = useEditor.getState();
  const polybone = subject && selectedPolybone(subject, selection);
  const bone = selection.kind === 'bone' ? selection.id : polybone?.bones.at(-1)?.id;
  if (!subject?.actor || !polybone || !bone) return null;
  return { subject: { ...subject, actor: subject.actor, frame: projectClock.frame }, polybone, bone };
}

type Limb = NonNullable<ReturnType<typeof selectedLimb>>;

function onLimb<Result>(act: (limb: Limb) => Result): () => Result | false {
  return () => {
    const limb = selectedLimb();
    return limb ? act(limb) : false;
  };
}

function hasSpring({ subject, polybone }: Limb): boolean {
  return Object.hasOwn(subject.actor.dynamics.springs, polybone.id);
}

/** `excuse` is shown if the edit finds nothing to do. */
function editOrSay(label: string, edit: (scene: Scene) => Scene, excuse: string): void {
  const before = editedSubject()?.scene;
  editScene(label, edit);
  if (editedSubject()?.scene === before) tell('refusal', excuse);
}

export const presetCommands: Command[] = presets.map((preset) => ({
  id: `preset.${preset}`,
  label: `${presetNames[preset]} in a loop`,
  icon: PRESET_ICONS[preset],
  enabled: () => editedSubject()?.actor !== undefined,
  run: () => startPreset(preset),
}));

export const stageCommands = {
  pin: {
    id: 'limb.pin',
    label: 'Pin the tip',
    enabled: onLimb(() => true),
    active: onLimb(({ subject, bone }) => pinOn(subject.actor, bone, subject.frame) !== undefined),
    run: onLimb(({ subject, bone }) => togglePin(subject, bone)),
  },
  flipBend: {
    id: 'limb.flip',
    label: 'Bend the limb the other way',
    shortcuts: ['X'],
    enabled: onLimb(({ subject, bone }) => chainTo(subject.actor.skeleton, bone).length > 1),
    run: onLimb(({ subject, bone }) => flipBend(subject, bone)),
  },
  spring: {
    id: 'limb.spring',
    label: 'Follow through on a spring',
    shortcuts: ['J'],
    enabled: onLimb(() => true),
    active: onLimb(hasSpring),
    run: onLimb((limb) =>
      editActor(hasSpring(limb) ? 'Remove spring' : 'Add spring', (actor) =>
        setSpring(actor, limb.polybone.id, hasSpring(limb) ? null : defaultSpring),
      ),
    ),
  },
  fitFrame: {
    id: 'scene.fit',
    label: 'Fit the frame to the motion',
    icon: Crop,
    enabled: () => editedSubject()?.actor !== undefined && !editedSubject()?.scene.footage,
    run: () => editScene('Fit frame', (scene) => fitToMotion(scene, useDocument.getState().pictures)),
  },
  widenFrame: {
    id: 'scene.widen',
    label: 'Widen the frame where it cuts the motion off',
    icon: Crop,
    enabled: () => editedSubject()?.actor !== undefined,
    run: () =>
      editOrSay(
        'Widen frame',
        (scene) => widenToMotion(scene, useDocument.getState().pictures),
        'No figure swings out of a transparent frame here.',
      ),
  },
  spread: {
    id: 'scene.spread',
    label: 'Spread in depth',
    enabled: () => editedSubject()?.actor !== undefined,
    run: () =>
      editOrSay(
        'Spread in depth',
        spreadInDepth,
        'Nothing to spread: it takes several actors, or layers that no bone moves.',
      ),
  },
} satisfies Record<string, Command>;
