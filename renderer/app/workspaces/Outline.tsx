import type { ReactNode } from 'react';
import { CastList } from '../../animate/cast/CastList.tsx';
import { artCommands } from '../../art/commands.ts';
import { Layers } from '../../art/Layers.tsx';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { Pane } from '../../core/controls/panels.tsx';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { SkeletonTree } from '../../rig/SkeletonTree.tsx';
import { editCommands } from '../commands/editCommands.ts';

export function Outline({ subject }: { subject: Subject }): ReactNode {
  const rigging = useEditor((state) => state.tab === 'rig');
  const actions = [
    artCommands.group,
    editCommands.raise,
    editCommands.lower,
    ...(rigging ? [editCommands.remove] : []),
  ].map((command) => <CommandButton key={command.id} command={command} />);
  // Animating is about bones, which many layers would push out of sight.
  const skeleton = subject.actor && <SkeletonTree skeleton={subject.actor.skeleton} />;
  return (
    <Pane title="Outline" actions={actions}>
      <CastList subject={subject} />
      {!rigging && skeleton}
      {subject.actor && <Layers key={subject.actor.id} layers={subject.actor.layers} current={subject.layer} />}
      {rigging && skeleton}
    </Pane>
  );
}
