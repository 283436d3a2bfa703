import { CircleDotDashed, FlipHorizontal, Lasso, Magnet } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { editedSubject, useEditor } from '../../core/state/editor.ts';
import { type Aids, useAids } from './aids.ts';

function toggle(name: Exclude<keyof Aids, 'radius'>): Pick<Command, 'id' | 'enabled' | 'active' | 'run'> {
  return {
    id: `aid.${name}`,
    enabled: () => editedSubject() !== null,
    active: () => useAids.getState()[name],
    run: () => useAids.setState((aids) => ({ ...aids, [name]: !aids[name] })),
  };
}

export const aidCommands = {
  lasso: { label: 'Select by lasso', icon: Lasso, shortcuts: ['Shift+L'], ...toggle('lasso') },
  soft: { label: 'Soft selection', icon: CircleDotDashed, shortcuts: ['Shift+S'], ...toggle('soft') },
  snap: { label: 'Snap nodes and joints', icon: Magnet, shortcuts: ['S'], ...toggle('snap') },
  symmetry: {
    label: 'Move joints in symmetry',
    icon: FlipHorizontal,
    shortcuts: ['X'],
    ...toggle('symmetry'),
    enabled: () => editedSubject() !== null && useEditor.getState().tab === 'rig',
  },
} satisfies Record<string, Command>;
