import type { ReactNode } from 'react';
import { CastList } from '../animate/cast/CastList.tsx';
import { artCommands } from '../commands/artCommands.ts';
import { editCommands } from '../commands/editCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Pane } from '../controls/panels.tsx';
import { SkeletonTree } from '../rig/SkeletonTree.tsx';
import { type Subject, useEditor } from '../state/editor.ts';
import { Layers } from './Layers.tsx';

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
