import type { Id, Polybone, Scene } from '../../document/document.ts';
import { byId, changeActor } from '../change.ts';
import { anatomyOf, isNamedArm, lifting } from './anatomy.ts';
import { Choreography, type Swing } from './choreography.ts';
import { beginAnimating } from './keys.ts';

/* Ready-made loops. They are ordinary keys, to be edited like any others. */

export const presets = ['wave', 'breathe', 'sway', 'bounce'] as const;
export type Preset = (typeof presets)[number];

export interface PresetOptions {
  /** The polybone to move alone. Without one, the preset finds what suits it. */
  polybone?: Id;
  /** A factor on the size of the motion. */
  amount?: number;
  /** How often it repeats in the scene. */
  beats?: number;
}

const SECONDS_PER_BEAT: Record<Preset, number> = { wave: 0.7, breathe: 2, sway: 2, bounce: 0.7 };

export function defaultBeats(scene: Scene, preset: Preset): number {
  const { frameCount, frameRate } = beginAnimating(scene);
  return Math.max(1, Math.round(frameCount / frameRate / SECONDS_PER_BEAT[preset]));
}

const SOLO: Record<Preset, Swing> = {
  wave: { rotation: 30, phase: 0.25 },
  breathe: { stretch: 0.04, phase: 0.5 },
  sway: { rotation: 12, phase: 0.25 },
  bounce: { stretch: 0.1, phase: 0.3 },
};

/** The scene with a loop on one actor. It replaces the motion that it is about, and adds to limbs that have none. */
export function applyPreset(still: Scene, actorId: Id, preset: Preset, options: PresetOptions = {}): Scene {
  const scene = beginAnimating(still);
  return changeActor(scene, actorId, (actor) => {
    const dance = new Choreography(scene, actor, options.beats ?? defaultBeats(scene, preset), options.amount ?? 1);
    const chosen = byId(actor.skeleton.polybones, options.polybone ?? null);
    const { trunk, legs, limbs, arm } = anatomyOf(actor);
    const lift =
      (degrees: number, phase: number) =>
      (limb: Polybone): Swing => ({ rotation: degrees * lifting(actor, limb), phase });
    if (preset === 'wave') {
      const waving = chosen ?? arm ?? trunk;
      if (!waving) dance.rock(9);
      else if (isNamedArm(waving)) dance.greet(waving, SOLO.wave);
      else dance.swing(waving, SOLO.wave);
    } else if (chosen) {
      dance.swing(chosen, SOLO[preset]);
    } else if (preset === 'breathe') {
      if (trunk) dance.swing(trunk, { stretch: 0.03, phase: 0.5 });
      else dance.swell(0.04);
      dance.follow(limbs, lift(3, 0.5));
      dance.plant(legs);
    } else if (preset === 'sway') {
      if (trunk) dance.swing(trunk, { rotation: 5, phase: 0.25 });
      else dance.rock(4);
      dance.follow(limbs, () => ({ rotation: 8, phase: 0.25 }));
      dance.plant(legs);
    } else {
      dance.hop(0.1);
      if (trunk) dance.follow([trunk], () => ({ stretch: 0.05, phase: 0.45 }));
      dance.follow(limbs, lift(9, 0.7));
    }
    return dance.actor;
  });
}
