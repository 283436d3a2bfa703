import type { ReactNode } from 'react';
import { Pane } from '../controls/panels.tsx';
import { FootageProperties } from '../footage/FootageProperties.tsx';
import { Outline } from '../outline/Outline.tsx';
import { LayerProperties } from '../properties/LayerProperties.tsx';
import { SceneProperties } from '../properties/SceneProperties.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { type Subject, useEditor } from '../state/editor.ts';
import { ToolCanvas } from '../tools/ToolCanvas.tsx';
import { PoseProperties } from './PoseProperties.tsx';
import { Timeline } from './timeline/Timeline.tsx';

export function AnimateWorkspace({ subject }: { subject: Subject }): ReactNode {
  const kind = useEditor((state) => state.selection.kind);
  return (
    <Workspace
      left={<Outline subject={subject} />}
      right={
        <Pane title="Properties">
          <FootageProperties subject={subject} />
          <PoseProperties subject={subject} />
          {(kind === 'layer' || kind === 'nodes') && subject.layer && <LayerProperties layer={subject.layer} />}
          <SceneProperties scene={subject.scene} />
        </Pane>
      }
      below={<Timeline subject={subject} />}
    >
      <ToolCanvas subject={subject} />
    </Workspace>
  );
}
