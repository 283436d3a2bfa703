import { create } from 'zustand';
import type { Id, Scene, Tracks } from '../../shared/document/document.ts';
import { bakeDynamics } from '../../shared/editing/animating/dynamics.ts';
import { isCutOff, widenToMotion } from '../../shared/editing/animating/framing.ts';
import { applyPreset, defaultBeats, type Preset, type PresetOptions } from '../../shared/editing/animating/presets.ts';
import { byId } from '../../shared/editing/change.ts';
import { projectClock } from '../core/state/clocks.ts';
import { useDocument } from '../core/state/document.ts';
import { currentSubject, editScene, useEditor } from '../core/state/editor.ts';
import { selectedPolybone } from './keying.ts';
import { useAnimate } from './state.ts';

export const presetNames: Record<Preset, string> = { wave: 'Wave', breathe: 'Breathe', sway: 'Sway', bounce: 'Bounce' };

/** Enough to see a swing leave the frame. */
const PROBED_FRAMES = 25;

interface Applied extends PresetOptions {
  preset: Preset;
  actor: Id;
  amount: number;
  beats: number;
  before: Scene;
}

/** The latest preset, and the keys that it left. */
export const useLastPreset = create<{ applied: Applied | null; tracks: Tracks | null }>(() => ({
  applied: null,
  tracks: null,
}));

/** Whether the last edit is still that preset, so that it can be made again in another way. */
export function isAdjustable({ preset, actor }: Applied, scene: Scene): boolean {
  const label = useDocument.getState().history?.past.at(-1)?.label;
  return label === presetNames[preset] && byId(scene.actors, actor)?.tracks === useLastPreset.getState().tracks;
}

/** A figure that fitted its frame gets a larger one if the preset would swing it out. */
export function runPreset(applied: Applied): void {
  const { preset, actor, before } = applied;
  const { pictures } = useDocument.getState();
  editScene(presetNames[preset], (now) => {
    // Primitives may have arrived since, which is no edit.
    const actors = before.actors.map((was) => ({ ...was, layers: byId(now.actors, was.id)?.layers ?? was.layers }));
    const moving = bakeDynamics(applyPreset({ ...before, actors }, actor, preset, applied));
    const scene = isCutOff(before, pictures, PROBED_FRAMES) ? moving : widenToMotion(moving, pictures, PROBED_FRAMES);
    useLastPreset.setState({ applied, tracks: byId(scene.actors, actor)?.tracks ?? null });
    return scene;
  });
}

function movesBody({ preset, polybone }: Applied): boolean {
  return preset !== 'wave' && polybone === undefined;
}

/** Applies a preset and plays it. Those of the whole body, tried in turn, do not pile up. */
export function startPreset(preset: Preset): void {
  const subject = currentSubject();
  if (!subject?.actor) return;
  const { scene, actor } = subject;
  const limb = selectedPolybone(subject, useEditor.getState().selection);
  const polybone = useAnimate.getState().presetsOnLimb ? limb?.id : undefined;
  const next = { preset, actor: actor.id, polybone, amount: 1, beats: defaultBeats(scene, preset), before: scene };
  const { applied: last } = useLastPreset.getState();
  const swaps = last?.actor === actor.id && movesBody(last) && movesBody(next) && isAdjustable(last, scene);
  runPreset(swaps ? { ...next, before: last.before } : next);
  useEditor.setState({ tab: 'animate', keys: [] });
  projectClock.use.setState({ looping: true, marked: null });
  projectClock.play();
}
