import type { ReactNode } from 'react';
import type { Easing, Scene } from '../../../shared/document/document.ts';
import { easings } from '../../../shared/editing/animating/easings.ts';
import { keysAt, setEasing } from '../../../shared/editing/animating/sheet.ts';
import { ChoiceField } from '../../core/controls/fields.tsx';
import { editScene, useEditor } from '../../core/state/editor.ts';

export function easeSelectedKeys(easing: Easing): void {
  editScene('Change easing', (scene) => setEasing(scene, useEditor.getState().keys, easing));
}

/** The easings of the selected keys, each once. */
export function useSelectedEasings(scene: Scene): Easing[] {
  const addresses = useEditor((state) => state.keys);
  const all = keysAt(scene, addresses).flatMap(({ keys }) => keys.map(({ easing }) => easing));
  return [...new Map(all.map((easing) => [String(easing), easing])).values()];
}

/** How the selected keys are left. */
export function EasingField({ scene }: { scene: Scene }): ReactNode {
  const used = useSelectedEasings(scene);
  const named: Record<string, Easing> = easings;
  const names = Object.keys(named);
  const preset = names.find((name) => String(named[name]) === String(used[0])) ?? 'Custom';
  const value = used.length === 1 ? preset : used.length === 0 ? 'Select a key' : 'Mixed';
  return (
    <ChoiceField
      label="Easing"
      value={value}
      disabled={used.length === 0}
      choices={[...new Set([...names, value])].map((name) => ({ value: name, label: name }))}
      onChange={(name) => named[name] && easeSelectedKeys(named[name])}
    />
  );
}
