import type { ReactNode } from 'react';
import type { Actor, Easing } from '../../../shared/project/document.ts';
import { keyAt, setEasing } from '../../../shared/project/edits/keys.ts';
import { ChoiceField } from '../../controls/fields.tsx';
import { editActor, useEditor } from '../../state/editor.ts';

const EASINGS: Record<string, Easing> = {
  Linear: 'linear',
  'Ease in and out': [0.42, 0, 0.58, 1],
  'Ease in': [0.42, 0, 1, 1],
  'Ease out': [0, 0, 0.58, 1],
  Overshoot: [0.3, 1.5, 0.6, 1],
  Hold: 'hold',
};

/** How the selected keys are left. */
export function EasingField({ actor }: { actor: Actor }): ReactNode {
  const addresses = useEditor((state) => state.keys);
  const used = new Set(addresses.flatMap((address) => keyAt(actor, address) ?? []).map((key) => String(key.easing)));
  const names = Object.keys(EASINGS);
  const preset = names.find((name) => used.has(String(EASINGS[name]))) ?? 'Custom';
  const value = used.size === 1 ? preset : used.size === 0 ? 'Select a key' : 'Mixed';
  return (
    <ChoiceField
      label="Easing"
      value={value}
      disabled={used.size === 0}
      choices={[...new Set([...names, value])].map((name) => ({ value: name, label: name }))}
      onChange={(name) =>
        EASINGS[name] && editActor('Change easing', (now) => setEasing(now, addresses, EASINGS[name]))
      }
    />
  );
}
